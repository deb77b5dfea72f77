#pragma once

#include "core/avr/peripherals/pin_low_times.h"

#include <deque>

namespace serialglow {

/// For each LED, the percentage of the time that it is lit.
using LedLevels = std::array<std::uint8_t, 8>;

/// Averages the LEDs over a short time, as an eye does.
class LedMeter {
public:
    explicit LedMeter(std::uint32_t cpuHz);

    /// Returns the average since the latest reading that is at least 40 ms old.
    const LedLevels& read(const avr::PinLowTimes& lowTimes, avr::Cycle now);
    /// Call this after a jump in time. Until the next reading, each LED is fully on or off.
    const LedLevels& restart(const avr::PinLowTimes& lowTimes, std::uint8_t lit, avr::Cycle now);
    /// Whether the next reading will be the same, unless the program changes the pins.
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
