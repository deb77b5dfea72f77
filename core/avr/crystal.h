#pragma once

#include "core/avr/peripherals/cycle.h"
#include "core/base/instant.h"

namespace serialglow {

/// Between a chip's cycles and the emulator's time, without drift.
struct Crystal {
    std::uint32_t hertz;
    Instant poweredOn;
    Instant countsFrom = poweredOn; ///< Time 0 for people: when the display last started with the chip.

    /// `cycle` is now, however long the chip has stood still.
    void startCounting(Instant now, avr::Cycle cycle) {
        poweredOn += now - timeOf(cycle);
        countsFrom = now;
    }

    Instant timeOf(avr::Cycle cycle) const {
        return poweredOn + std::chrono::seconds(cycle / hertz) +
               Duration(cycle % hertz * std::nano::den / hertz);
    }

    avr::Cycle cyclesCountedAt(avr::Cycle cycle) const { return cycle - cycleAt(countsFrom); }

    /// The first that is not before `time`.
    avr::Cycle cycleAt(Instant time) const {
        const Duration age = time - poweredOn;
        const auto nanoseconds = static_cast<avr::Cycle>((age % 1s).count());
        return static_cast<avr::Cycle>(age / 1s) * hertz +
               (nanoseconds * hertz + std::nano::den - 1) / std::nano::den;
    }
};

} // namespace serialglow
