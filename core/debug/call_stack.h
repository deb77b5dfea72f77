#pragma once

#include "core/avr/chip.h"

namespace serialglow {

/// A return address on the stack.
struct CallFrame {
    std::uint16_t place = 0;             ///< The data address of its first byte.
    std::uint16_t returnsTo = 0;         ///< In words.
    std::optional<avr::Vector> vector{}; ///< Empty for a call.
};

/// From the innermost out. It goes by the marks that the CPU leaves, so pushed data is never taken for one.
std::vector<CallFrame> callFramesOf(const avr::Chip& chip, const avr::ShadowMemory& shadow);

} // namespace serialglow
