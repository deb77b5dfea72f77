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

/// Why the CPU has looked up.
struct Pause {
    enum class Reason : std::uint16_t {
        PauseCycle,
        Sleep, ///< It has executed SLEEP.
        Loop,  ///< It has jumped back, and that jump's countdown has run out.
        Trap,  ///< It has come to one, and has not executed it.
    };

    Reason reason = Reason::PauseCycle;
    std::uint16_t wordAddress = 0; ///< Of the SLEEP or the jump.
};

/// Executes one instruction, and then more until the bus's horizon. `countdowns` is null, or has an entry for
/// each word of flash that is counted down whenever the jump at that word goes back.
Pause execute(const Machine& machine, std::uint16_t* countdowns);

Pause executeOne(const Machine& machine);

/// Pushes the program counter and goes to `vectorAddress`, with interrupts off.
void enterInterrupt(const Machine& machine, std::uint16_t vectorAddress);

} // namespace serialglow::avr
