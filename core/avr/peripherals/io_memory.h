#pragma once

#include "core/avr/peripherals/peripherals.h"

/// "I/O Memory": passes each access to the peripheral that owns the register. SREG and SP belong to the CPU.
namespace serialglow::avr {

/// Reads a register without any side effect.
std::uint8_t peekRegister(const Peripherals& chip, Io address);

/// Applies the side effects of a read. Returns whether anything changed.
bool afterReading(Peripherals& chip, Io address);

struct WriteEffect {
    bool changed = false;
    Cycle haltsCpuFor = 0;
};

WriteEffect writeRegister(Peripherals& chip, Io address, std::uint8_t value);

/// Whether the register can change between events, so that a read must first bring the units up to date.
bool changesBetweenEvents(const Peripherals& chip, Io address);

/// For how many cycles the bits of `mask` keep their values, unless there is an event or a write.
Cycle steadyFor(const Peripherals& chip, Io address, std::uint8_t mask);

} // namespace serialglow::avr
