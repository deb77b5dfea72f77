#pragma once

#include "core/avr/chip.h"

namespace serialglow {

/// A return address on the stack.
struct CallFrame {
    std::uint16_t place = 0;             ///< The data address of its first byte.
    std::uint16_t returnsTo = 0;         ///< A word address.
    std::optional<avr::Vector> vector{}; ///< Empty for a call.
};

/// Returns the frames, innermost first. It uses the CPU's notes in the shadow memory, so it never mistakes
/// pushed data for a return address. `sp` replaces the chip's stack pointer.
std::vector<CallFrame> callFramesOf(const avr::Chip& chip, const avr::ShadowMemory& shadow,
                                    std::optional<std::uint16_t> sp = {});

} // namespace serialglow
