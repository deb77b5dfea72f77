#pragma once

#include "core/base/segments.h"

#include <array>

/// Which bit of a byte lights which segment of the alarm clock. It is not the usual a-to-g order.
namespace serialglow::clock_wiring {

constexpr std::array segmentOfBit{Segment::A, Segment::F, Segment::B, Segment::G,
                                  Segment::E, Segment::C, Segment::D};

constexpr auto segmentsOfByte = [] {
    std::array<Segments, 128> table{};
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
        for (std::size_t bit = 0; bit < segmentOfBit.size(); ++bit)
            table[byte] = table[byte].with(segmentOfBit[bit], ((byte >> bit) & 1) != 0);
    }
    return table;
}();

constexpr Segments decode(std::uint8_t byte) {
    return segmentsOfByte[byte & 0x7F];
}

constexpr std::uint8_t encode(Segments lit) {
    unsigned byte = 0;
    for (std::size_t bit = 0; bit < segmentOfBit.size(); ++bit)
        byte |= (lit.has(segmentOfBit[bit]) ? 1U : 0U) << bit;
    return static_cast<std::uint8_t>(byte);
}

} // namespace serialglow::clock_wiring
