#pragma once

#include "core/base/instant.h"

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

namespace serialglow {

enum class Parity : std::uint8_t { None, Even, Odd, Mark, Space };

constexpr bool parityBit(unsigned data, Parity parity) {
    if (parity == Parity::Mark || parity == Parity::Space)
        return parity == Parity::Mark;
    return (std::popcount(data) % 2 == 1) == (parity == Parity::Even);
}

/// How one end of a serial line frames its characters.
struct LineFormat {
    double baud = 9600; ///< It has a fraction if it comes from dividing a CPU's clock.
    int dataBits = 8;
    Parity parity = Parity::None;
    int stopBits = 1;

    int bitsPerCharacter() const { return 1 + dataBits + (parity == Parity::None ? 0 : 1) + stopBits; }
    /// `bits` must not be negative. It rounds as std::llround does, which is too slow for every bit of a
    /// line.
    Duration timeOfBits(double bits) const {
        const double exact = bits * 1e9 / baud;
        const auto whole = static_cast<std::int64_t>(exact);
        return Duration(whole + (exact - static_cast<double>(whole) >= 0.5 ? 1 : 0));
    }
    Duration timeOfCharacters(std::int64_t count) const {
        return timeOfBits(static_cast<double>(count * bitsPerCharacter()));
    }

    bool operator==(const LineFormat&) const = default;
};

/// `framing` is a valid value of the `format` setting, such as "8N1".
LineFormat lineFormat(double baud, std::string_view framing);

/// "8N1"
std::string framingText(const LineFormat& format);
/// "19200", rounded.
std::string baudText(const LineFormat& format);

enum class LineError : std::uint8_t { None, Parity, Framing };

/// What a receiver got: a byte, or a damaged character.
struct UartChar {
    std::uint8_t byte = 0;
    LineError error = LineError::None;
    /// A USB adapter reports one error for a whole packet. This is set for each character of the packet after
    /// the first.
    bool continuesError = false;

    bool operator==(const UartChar&) const = default;
};

} // namespace serialglow
