#pragma once

#include "core/avr/peripherals/cycle.h"

#include <array>
#include <bit>
#include <utility>

namespace serialglow::avr {

/// For how long each pin of a port has been driven low since power-on, which is what lights an LED.
class PinLowTimes {
public:
    using Totals = std::array<Cycle, 8>;

    /// From `now` on, these pins are steadily low.
    void set(std::uint8_t low, Cycle now) {
        // A total is the sum of the times at which the pin rose, minus the sum of the times at which it fell.
        for (unsigned changed = std::exchange(low_, low) ^ low; changed != 0; changed &= changed - 1) {
            const int pin = std::countr_zero(changed);
            totals_[pin] += isLow(pin) ? -now : now;
        }
    }
    /// For a pin that a timer drives.
    void addPulses(int pin, Cycle cyclesLow) { totals_[pin] += cyclesLow; }

    bool isLow(int pin) const { return ((low_ >> pin) & 1) != 0; }
    Totals totalsAt(Cycle now) const {
        Totals totals = totals_;
        for (int pin = 0; pin < std::ssize(totals); ++pin)
            totals[pin] += isLow(pin) ? now : 0;
        return totals;
    }

    bool operator==(const PinLowTimes&) const = default;

private:
    Totals totals_{};
    std::uint8_t low_ = 0;
};

} // namespace serialglow::avr
