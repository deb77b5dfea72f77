#pragma once

#include "core/avr/peripherals/cycle.h"

#include <algorithm>

namespace serialglow::avr {

/// A bit that allows one protected write, and that the chip clears after four cycles: EEMWE, WDTOE, IVCE and
/// SPMEN.
class TimedBit {
public:
    // 5, because a write in the fourth cycle takes effect at that cycle's end.
    void set() { remaining_ = 5; }
    /// Clears the bit at the end of the present cycle.
    void expire() { remaining_ = std::min<std::uint8_t>(remaining_, 1); }

    bool readsOne() const { return remaining_ > 1; }
    bool allowsWrite() const { return remaining_ > 0; }

    void advance(Cycle cycles) {
        remaining_ -= static_cast<std::uint8_t>(std::min<Cycle>(cycles, remaining_));
    }
    Cycle untilEvent() const { return remaining_ == 0 ? never : std::max(remaining_ - 1, 1); }

    bool operator==(const TimedBit&) const = default;

private:
    std::uint8_t remaining_ = 0;
};

} // namespace serialglow::avr
