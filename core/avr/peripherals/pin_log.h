#pragma once

#include "core/avr/peripherals/peripherals.h"

#include <vector>

namespace serialglow::avr {

/// The levels at the pins when a run began, and after each change.
struct PinLog {
    struct Entry {
        Cycle cycle = 0;
        PinSet pins = 0;
        bool txd = true; ///< Behind the level shifter, which holds an input high.
    };

    /// Gives the cycles after which it must look again, unless something happens sooner.
    [[gnu::noinline]] Cycle note(const Peripherals& chip);

    std::vector<Entry> entries;
};

} // namespace serialglow::avr
