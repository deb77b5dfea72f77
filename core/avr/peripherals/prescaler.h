#pragma once

#include "core/avr/peripherals/cycle.h"

namespace serialglow::avr {

/// A free-running counter of ten bits. The output with a given `shift` ticks once in 2 to that power clocks.
class Prescaler {
public:
    void reset() { count_ = 0; }
    void advance(Cycle clocks) { count_ = (count_ + clocks) % 1024; }

    /// The clocks since that output last ticked.
    Cycle phase(int shift) const { return count_ & ((1U << shift) - 1); }
    Cycle ticksIn(Cycle clocks, int shift) const { return (phase(shift) + clocks) >> shift; }
    /// `ticks` is at least 1, and may be `never`.
    Cycle clocksFor(Cycle ticks, int shift) const {
        return ticks >= never ? never : (ticks << shift) - phase(shift);
    }

    bool operator==(const Prescaler&) const = default;

private:
    std::uint16_t count_ = 0;
};

} // namespace serialglow::avr
