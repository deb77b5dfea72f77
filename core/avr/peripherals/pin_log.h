#pragma once

#include "core/avr/peripherals/peripherals.h"

#include <vector>

namespace serialglow::avr {

/// The levels at the pins when a run began, and after each change.
struct PinLog {
    struct Entry {
        Cycle cycle = 0;
        PinSet pins = 0;
        /// The level after the RS-232 level shifter, which is high while PD1 is an input.
        bool txd = true;
    };

    /// Records the levels. Returns the number of cycles after which it must be called again, at the latest.
    [[gnu::noinline]] Cycle note(const Peripherals& chip);

    std::vector<Entry> entries;
};

} // namespace serialglow::avr
