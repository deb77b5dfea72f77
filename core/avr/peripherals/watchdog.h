#pragma once

#include "core/avr/peripherals/registers.h"
#include "core/avr/peripherals/timed_bit.h"

#include <chrono>

namespace serialglow::avr {

/// "Watchdog Timer". Its oscillator runs at the typical 1 MHz.
class Watchdog {
public:
    std::uint8_t peek() const { return control_ | onlyIf(turnOff_.readsOne(), bits("WDTOE")); }
    void write(std::uint8_t value, Cycle now, std::uint32_t cpuHz);
    void advance(Cycle cycles) { turnOff_.advance(cycles); }
    Cycle untilEvent() const { return turnOff_.untilEvent(); }

    bool enabled() const { return hasAny(control_, bits("WDE")); }
    /// The WDR instruction.
    void restart(Cycle now) { restartedAt_ = enabled() ? now : 0; }
    Cycle restartedAt() const { return restartedAt_; }
    Cycle timesOutAt() const { return restartedAt_ + timeOut_; }
    std::chrono::microseconds period() const;

    bool operator==(const Watchdog&) const = default;

private:
    std::uint8_t control_ = 0;
    TimedBit turnOff_;
    Cycle restartedAt_ = 0;
    Cycle timeOut_ = never;
};

} // namespace serialglow::avr
