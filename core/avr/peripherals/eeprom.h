#pragma once

#include "core/avr/peripherals/registers.h"
#include "core/avr/peripherals/timed_bit.h"

namespace serialglow::avr {

using EepromCells = std::array<std::uint8_t, 1024>;

/// "EEPROM Data Memory": the registers and their timing. The cells are stored separately, because a reset
/// does not clear them.
class Eeprom {
public:
    std::uint8_t peek(Io address) const;
    /// Returns the cycles for which the CPU is halted.
    Cycle write(Io address, std::uint8_t value, EepromCells& cells, std::uint32_t cpuHz);
    void advance(Cycle cycles) {
        masterWrite_.advance(cycles);
        writingFor_ -= std::min(cycles, writingFor_);
    }
    Cycle untilEvent() const { return std::min(masterWrite_.untilEvent(), writing() ? writingFor_ : never); }

    /// Returns the state after a reset. A write that has started still completes.
    Eeprom afterReset() const;
    bool interruptEnabled() const { return interruptEnabled_; }
    bool requestsInterrupt() const { return interruptEnabled_ && !writing(); }

    bool operator==(const Eeprom&) const = default;

private:
    bool writing() const { return writingFor_ > 0; }
    Cycle command(std::uint8_t value, EepromCells& cells, std::uint32_t cpuHz);

    std::uint16_t address_ = 0;
    std::uint8_t data_ = 0;
    bool interruptEnabled_ = false;
    TimedBit masterWrite_;
    Cycle writingFor_ = 0;
};

} // namespace serialglow::avr
