#pragma once

#include "core/avr/peripherals/peripherals.h"

/// "I/O Memory": takes each access to the unit that it belongs to. SREG and the stack pointer are the CPU's.
namespace serialglow::avr {

/// Has no effect on the chip.
std::uint8_t peekRegister(const Peripherals& chip, Io address);

/// What a read does besides giving its value. Says whether anything changed.
bool afterReading(Peripherals& chip, Io address);

struct WriteEffect {
    bool changed = false;
    Cycle haltsCpuFor = 0;
};

WriteEffect writeRegister(Peripherals& chip, Io address, std::uint8_t value);

/// Whether the register can change between events, so that a read must first bring the units up to date.
bool changesBetweenEvents(const Peripherals& chip, Io address);

/// Unless there is an event or a write, the same access to the bits of `mask` has the same result for this
/// long.
Cycle steadyFor(const Peripherals& chip, Io address, std::uint8_t mask);

} // namespace serialglow::avr
