#pragma once

#include "core/emulator/wire.h"
#include "core/scenario/tokens.h"

#include <functional>
#include <map>

/// Boards that send at any rate, and what a UART reads from them.
namespace serialglow::test {

/// What a right program sends in its Nth second.
using Traffic = std::function<Bytes(int second)>;

inline Bytes clockFrame(int seconds, std::string_view table = "77 24 5D 6D 2E 6B 7B 25 7F 6F") {
    const Bytes digits = parseBytes(table);
    Bytes frame{0x80};
    for (const int pair : {seconds / 3600 % 24, seconds / 60 % 60, seconds % 60}) {
        frame.push_back(digits[static_cast<std::size_t>(pair / 10)]);
        frame.push_back(digits[static_cast<std::size_t>(pair % 10)]);
    }
    frame.push_back(0x06);
    return frame;
}

inline Traffic trafficFor(std::string_view display) {
    const auto text = [](const std::string& before, const std::string& after) {
        return [=](int second) {
            const std::string all = before + std::to_string(1234 + second) + after;
            return Bytes(all.begin(), all.end());
        };
    };
    const std::map<std::string_view, Traffic> all{
        {"clock", [](int second) { return clockFrame(12 * 3600 + second); }},
        {"c10607", text("# ", "B\r\n")},
        {"dc-digital", text("TS0", "AA")},
        {"daystar", text("\x11\x80\x12Speed: ", " rpm")},
        {"terminal", text("Speed: ", " rpm\r\n")},
        {"bif-rl",
         [](int second) {
             Bytes commands;
             for (int address = 0, value = 123456 + second; value > 0; ++address, value /= 10)
                 commands.push_back(static_cast<std::uint8_t>(address * 16 + value % 10));
             return commands;
         }},
    };
    return all.at(display);
}

/// `gap` is the pause after each byte.
inline void appendBurst(std::vector<Instant>& edges, const Bytes& bytes, const LineFormat& sender,
                        Instant start, Duration gap) {
    for (const std::uint8_t byte : bytes) {
        appendCharacter(edges, byte, sender, start);
        start += sender.timeOfCharacters(1) + gap;
    }
}

/// A BIF-RL's host leaves time for each command.
inline Duration gapFor(std::string_view display) {
    return display == "bif-rl" ? 35ms : 0ms;
}

} // namespace serialglow::test
