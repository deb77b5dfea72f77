#pragma once

#include "core/avr/cpu/flash.h"
#include "core/avr/peripherals/interrupts.h"

namespace serialglow {

/// What an interrupt finds at its vector.
enum class VectorContent : std::uint8_t {
    Handler,
    Nothing,   ///< Erased flash.
    OtherCode, ///< The middle of the main program, or of another handler.
    Restart,   ///< The jump that fills all unused vectors, such as avr-libc's to __bad_interrupt.
};

VectorContent contentOfVector(const avr::Flash& flash, std::uint16_t address);

} // namespace serialglow
