#pragma once

#include "core/base/segments.h"

#include <array>
#include <span>

namespace serialglow {

/// Neighbouring bits of a byte that mean one thing.
struct BitField {
    int lowest = 0;
    int count = 1;
    const char* name = "";
    std::optional<Segment> segment{}; ///< The segment that this field lights.
};

inline constexpr std::array wholeCharacter{BitField{0, 8, "the character's code"}};
inline constexpr std::array wholeCommand{BitField{0, 8, "the command's code"}};

/// What each bit of one byte meant to the display. The presenting view shows this.
struct BitLayout {
    /// The fields from bit 0 up, in static storage. The display ignores the other bits.
    std::span<const BitField> fields{};
    /// The digit that the byte stands for, even if it is shown only later.
    std::optional<Segments> shape{};

    bool isCharacter() const { return fields.data() == wholeCharacter.data(); }
};

/// Makes a one-bit field for each segment, from bit 0 up.
template <std::size_t Count>
constexpr std::array<BitField, Count> fieldsOfSegments(const std::array<Segment, Count>& wiring) {
    std::array<BitField, Count> fields{};
    for (std::size_t bit = 0; bit < Count; ++bit)
        fields[bit] = {static_cast<int>(bit), 1, "", wiring[bit]};
    return fields;
}

} // namespace serialglow
