#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace serialglow {

/// a is the top, b to f follow clockwise, g is the middle.
enum class Segment : std::uint8_t { A, B, C, D, E, F, G, Point };

constexpr int segmentsPerDigit = 8;
constexpr std::string_view segmentLetters = "abcdefg.";

/// The lit segments of one digit: a to g are bits 0 to 6, the point is bit 7.
struct Segments {
    std::uint8_t bits = 0;

    constexpr bool has(Segment segment) const { return ((bits >> static_cast<int>(segment)) & 1) != 0; }

    constexpr Segments with(Segment segment, bool lit = true) const {
        const int mask = 1 << static_cast<int>(segment);
        return {static_cast<std::uint8_t>(lit ? bits | mask : bits & ~mask)};
    }

    constexpr bool operator==(const Segments&) const = default;
};

/// segments("abfg") is the degree sign; '.' is the point.
constexpr Segments segments(std::string_view letters) {
    Segments result;
    for (const char letter : letters)
        result = result.with(static_cast<Segment>(segmentLetters.find(letter)));
    return result;
}

/// The inverse of segments().
std::string lettersOf(Segments lit);

/// The character that a person reads in these segments, ignoring the point. '?' if they form no character.
char32_t characterOf(Segments lit);

/// The usual shape of a character that characterOf can give.
std::optional<Segments> shapeOf(char32_t character);

/// The shape of 0 to 9.
Segments digitShape(int digit);

/// "top", "upper right", ...
const char* placeName(Segment segment);

} // namespace serialglow
