#pragma once

#include "core/avr/peripherals/registers.h"
#include "core/avr/peripherals/timed_bit.h"

#include <optional>

namespace serialglow::avr {

/// Each value is the mask of its flag in MCUCSR.
enum class ResetCause : std::uint8_t {
    PowerOn = bits("PORF"),
    External = bits("EXTRF"),
    Watchdog = bits("WDRF"),
};

/// Which clocks run, and so what can wake the CPU: a row of the datasheet's Table 14.
enum class PowerMode : std::uint8_t { Active, Idle, AdcNoiseReduction, PowerSave, PowerDown };

constexpr bool ioClockRuns(PowerMode mode) {
    return mode <= PowerMode::Idle;
}

constexpr bool adcClockRuns(PowerMode mode) {
    return mode <= PowerMode::AdcNoiseReduction;
}

constexpr bool watchCrystalRuns(PowerMode mode) {
    return mode <= PowerMode::PowerSave;
}

/// "System Control and Reset" and "Power Management and Sleep Modes": the registers that several units share.
class SystemControl {
public:
    SystemControl() = default;
    /// The state after a reset. The reset flags are cleared only at power-on.
    SystemControl(const SystemControl& before, ResetCause cause);

    std::uint8_t peek(Io address) const;
    void write(Io address, std::uint8_t value);
    void advance(Cycle cycles) {
        vectorChange_.advance(cycles);
        storeProgram_.advance(cycles);
    }
    Cycle untilEvent() const { return std::min(vectorChange_.untilEvent(), storeProgram_.untilEvent()); }

    std::uint8_t mcucr() const { return mcucr_; }
    std::uint8_t mcucsr() const { return mcucsr_; }
    std::uint8_t gicr() const { return gicr_; }
    std::uint8_t sfior() const { return sfior_; }

    /// The mode that SLEEP would enter. It is Active if SE is clear, and empty for a reserved mode.
    std::optional<PowerMode> sleepMode() const;
    std::uint16_t firstVector() const;
    bool blocksInterrupts() const { return vectorChange_.allowsWrite(); }
    bool requestsSpmReady() const { return spmInterrupt_ && !storeProgram_.readsOne(); }

    bool operator==(const SystemControl&) const = default;

private:
    std::uint8_t mcucr_ = 0;
    std::uint8_t mcucsr_ = bits("PORF");
    std::uint8_t gicr_ = 0;
    std::uint8_t sfior_ = 0;
    // The value differs from chip to chip. It has no effect with a crystal.
    std::uint8_t osccal_ = 0xA5;
    bool spmInterrupt_ = false;
    TimedBit vectorChange_;
    TimedBit storeProgram_;
};

} // namespace serialglow::avr
