#pragma once

#include "core/avr/peripherals/cycle.h"
#include "core/avr/peripherals/registers.h"

namespace serialglow::avr {

// Figure 9: 32 registers, the I/O memory, and 2 kB of SRAM.
constexpr std::uint16_t ioStart = 0x20;
constexpr std::uint16_t ramStart = 0x60;
constexpr std::uint16_t dataSize = 0x860;

constexpr bool isRam(unsigned address) {
    return address - ramStart < dataSize - ramStart;
}

constexpr std::uint16_t dataAddressOf(Io address) {
    return ioStart + static_cast<std::uint16_t>(address);
}

constexpr bool isIo(unsigned address) {
    return address - ioStart < ramStart - ioStart;
}

/// "AVR CPU Core": what the instructions work on.
struct CpuState {
    std::uint16_t pc = 0; ///< In words.
    std::uint16_t sp = 0;
    std::uint8_t sreg = 0;
    bool stackWasSet = false; ///< SPH has been written since the reset.
    /// After SEI and RETI, one more instruction runs before any interrupt.
    bool holdsInterrupts = false;
    bool crashed = false; ///< The CPU does nothing more until a reset.
    /// Indexed by data address. The entries at the addresses of the I/O registers are unused.
    std::array<std::uint8_t, dataSize> data{};

    bool interruptsOn() const { return hasAny(sreg, bits("I")); }
    std::uint16_t pair(unsigned low) const { return wordOf(data[low + 1], data[low]); }

    bool operator==(const CpuState&) const = default;
};

struct Cpu : CpuState {
    Cycle cycle = 0; ///< The cycle at which the next instruction begins.

    bool operator==(const Cpu&) const = default;
};

} // namespace serialglow::avr
