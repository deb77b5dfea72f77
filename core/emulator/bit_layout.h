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
    std::optional<Segment> segment{}; ///< The one that it lights.
};

inline constexpr std::array wholeCharacter{BitField{0, 8, "the character's code"}};
inline constexpr std::array wholeCommand{BitField{0, 8, "the command's code"}};

/// How a display read one byte, for those who want it taken apart.
struct BitLayout {
    std::span<const BitField> fields{}; ///< Of static storage, from bit 0 up. Other bits are not looked at.
    std::optional<Segments> shape{};    ///< The digit that it stands for, even if that shows only later.

    bool isCharacter() const { return fields.data() == wholeCharacter.data(); }
};

/// A bit for each segment, from bit 0 up.
template <std::size_t Count>
constexpr std::array<BitField, Count> fieldsOfSegments(const std::array<Segment, Count>& wiring) {
    std::array<BitField, Count> fields{};
    for (std::size_t bit = 0; bit < Count; ++bit)
        fields[bit] = {static_cast<int>(bit), 1, "", wiring[bit]};
    return fields;
}

} // namespace serialglow
