#pragma once

#include "core/avr/peripherals/cycle.h"
#include "core/base/instant.h"

namespace serialglow {

/// Converts between a chip's cycles and the emulator's time, without drift.
struct Crystal {
    std::uint32_t hertz;
    Instant poweredOn;
    /// The time that users see as 0: when the display and the chip last started together.
    Instant countsFrom = poweredOn;

    /// Makes `cycle` correspond to `now`, however long the chip has been stopped.
    void startCounting(Instant now, avr::Cycle cycle) {
        poweredOn += now - timeOf(cycle);
        countsFrom = now;
    }

    Instant timeOf(avr::Cycle cycle) const {
        return poweredOn + std::chrono::seconds(cycle / hertz) +
               Duration(cycle % hertz * std::nano::den / hertz);
    }

    avr::Cycle cyclesCountedAt(avr::Cycle cycle) const { return cycle - cycleAt(countsFrom); }

    /// The first cycle that is not before `time`.
    avr::Cycle cycleAt(Instant time) const {
        const Duration age = time - poweredOn;
        const auto nanoseconds = static_cast<avr::Cycle>((age % 1s).count());
        return static_cast<avr::Cycle>(age / 1s) * hertz +
               (nanoseconds * hertz + std::nano::den - 1) / std::nano::den;
    }
};

} // namespace serialglow
