#pragma once

#include "core/avr/cpu/bus.h"
#include "core/avr/cpu/cpu.h"
#include "core/avr/cpu/flash.h"

namespace serialglow::avr {

/// What a run works on.
struct Machine {
    Cpu& cpu;
    const Flash& flash;
    Bus& bus;
    Observer* observer = nullptr;

    Cycle pauseCycle() const { return bus.pauseCycle(cpu.interruptsOn()); }
};

/// Why the interpreter has returned.
struct Pause {
    enum class Reason : std::uint16_t {
        PauseCycle,
        Sleep, ///< The CPU has executed SLEEP.
        Loop,  ///< The CPU has jumped back, and that jump's countdown has reached 0.
        Trap,  ///< The CPU has reached a trap, and has not executed that instruction.
    };

    Reason reason = Reason::PauseCycle;
    std::uint16_t wordAddress = 0; ///< The address of the SLEEP or the jump.
};

/// Executes one instruction, and then more until the bus's pause cycle. `countdowns` is null, or has a
/// counter for each word of flash. A backward jump decrements the counter of its own word.
Pause execute(const Machine& machine, std::uint16_t* countdowns);

/// Executes one instruction, and then more until `until` or the bus's pause cycle.
Pause executeUntil(const Machine& machine, Cycle until);

inline Pause executeOne(const Machine& machine) {
    return executeUntil(machine, 0);
}

/// Pushes the program counter and goes to `vectorAddress`, with interrupts off.
void enterInterrupt(const Machine& machine, std::uint16_t vectorAddress);

} // namespace serialglow::avr
