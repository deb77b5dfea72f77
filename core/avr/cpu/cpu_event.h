#pragma once

#include "core/avr/peripherals/cycle.h"

#include <utility>
#include <vector>

namespace serialglow::avr {

/// Something that a program did and that its author should hear of.
struct Incident {
    enum class Kind : std::uint8_t {
        // Crashes. The CPU halts where the datasheet leaves open what comes next, and otherwise carries on.
        StackNotSet,
        StackUnderflow,
        StackOverflow,
        OutsideRam,
        InvalidInstruction,
        PastEndOfFlash,
        // Ends.
        Exited,
        SleepsWithInterruptsOff,
        SleepsTooDeeply,
        // What is not modelled.
        SelfProgramming,
        SynchronousUsart,
        ReservedSleepMode,
        ReservedTimerMode,

        SentWithTransmitterOff,
        PushedWithoutStack,
    };

    Kind kind;
    std::uint16_t wordAddress = 0;
    Cycle cycle = 0;

    bool operator==(const Incident&) const = default;
};

/// Keeps the first incident of each kind.
class IncidentLog {
public:
    /// Says whether it was the first.
    bool add(const Incident& incident) {
        const std::uint32_t kind = 1U << static_cast<unsigned>(incident.kind);
        const bool isFirst = (std::exchange(seen_, seen_ | kind) & kind) == 0;
        if (isFirst)
            untaken_.push_back(incident);
        return isFirst;
    }
    std::vector<Incident> take() { return std::exchange(untaken_, {}); }

    bool operator==(const IncidentLog&) const = default;

private:
    std::uint32_t seen_ = 0;
    std::vector<Incident> untaken_;
};

} // namespace serialglow::avr
