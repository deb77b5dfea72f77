#pragma once

#include "core/avr/peripherals/pin_low_times.h"

#include <deque>

namespace serialglow {

/// For each LED, the percentage of the time that it is lit.
using LedLevels = std::array<std::uint8_t, 8>;

/// Sees the LEDs as an eye does: averaged over the last moment.
class LedMeter {
public:
    explicit LedMeter(std::uint32_t cpuHz);

    /// Averages back to the latest earlier reading that is at least 40 ms old.
    const LedLevels& read(const avr::PinLowTimes& lowTimes, avr::Cycle now);
    /// For when time has jumped. Until the next reading, each LED is fully on or off.
    const LedLevels& restart(const avr::PinLowTimes& lowTimes, std::uint8_t lit, avr::Cycle now);
    /// Whether the next reading will be the same, as long as the program leaves the pins alone.
    bool isSteady() const { return isSteady_; }

private:
    struct Reading {
        avr::Cycle cycle = 0;
        avr::PinLowTimes::Totals totals{};
    };

    avr::Cycle persistence_;
    std::deque<Reading> readings_{Reading{}};
    LedLevels levels_{};
    bool isSteady_ = true;
};

} // namespace serialglow
