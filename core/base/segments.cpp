#include "core/base/segments.h"

#include <algorithm>
#include <array>

namespace serialglow {
namespace {

struct Reading {
    char32_t character;
    Segments shape;
};

// The digits come first and in order: digitShape relies on it.
constexpr auto readings = std::to_array<Reading>({
    {'0', segments("abcdef")}, {'1', segments("bc")},    {'2', segments("abdeg")},
    {'3', segments("abcdg")},  {'4', segments("bcfg")},  {'5', segments("acdfg")},
    {'6', segments("acdefg")}, {'7', segments("abc")},   {'8', segments("abcdefg")},
    {'9', segments("abcdfg")}, {'7', segments("abcf")},  {'9', segments("abcfg")},
    {'A', segments("abcefg")}, {'b', segments("cdefg")}, {'C', segments("adef")},
    {'c', segments("deg")},    {'d', segments("bcdeg")}, {'E', segments("adefg")},
    {'F', segments("aefg")},   {'G', segments("acdef")}, {'H', segments("bcefg")},
    {'h', segments("cefg")},   {'i', segments("c")},     {'J', segments("bcde")},
    {'j', segments("cd")},     {'L', segments("def")},   {'l', segments("ef")},
    {'n', segments("ceg")},    {'o', segments("cdeg")},  {'P', segments("abefg")},
    {'r', segments("eg")},     {'t', segments("defg")},  {'U', segments("bcdef")},
    {'u', segments("cde")},    {'y', segments("bcdfg")}, {'-', segments("g")},
    {'_', segments("d")},      {'^', segments("a")},     {U'°', segments("abfg")},
    {U'≡', segments("adg")},   {' ', segments("")},
});

constexpr auto characterByShape = [] {
    std::array<char32_t, 128> table{};
    table.fill('?');
    for (const Reading& reading : readings)
        table[reading.shape.bits] = reading.character;
    return table;
}();

} // namespace

std::string lettersOf(Segments lit) {
    std::string letters;
    for (std::size_t i = 0; i < segmentLetters.size(); ++i) {
        if (lit.has(static_cast<Segment>(i)))
            letters += segmentLetters[i];
    }
    return letters;
}

char32_t characterOf(Segments lit) {
    return characterByShape[lit.with(Segment::Point, false).bits];
}

std::optional<Segments> shapeOf(char32_t character) {
    const auto* found = std::ranges::find(readings, character, &Reading::character);
    return found == readings.end() ? std::nullopt : std::optional(found->shape);
}

Segments digitShape(int digit) {
    return readings[static_cast<std::size_t>(digit)].shape;
}

const char* placeName(Segment segment) {
    constexpr std::array names{"top",        "upper right", "lower right", "bottom",
                               "lower left", "upper left",  "middle",      "point"};
    return names[static_cast<std::size_t>(segment)];
}

} // namespace serialglow
