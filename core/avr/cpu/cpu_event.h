#pragma once

#include "core/avr/peripherals/cycle.h"

#include <utility>
#include <vector>

namespace serialglow::avr {

/// Something that a program did and that its author should hear of.
struct CpuEvent {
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

    bool operator==(const CpuEvent&) const = default;
};

/// Keeps the first incident of each kind.
class CpuEventLog {
public:
    /// Says whether it was the first.
    bool add(const CpuEvent& cpuEvent) {
        const std::uint32_t kind = 1U << static_cast<unsigned>(cpuEvent.kind);
        const bool isFirst = (std::exchange(seen_, seen_ | kind) & kind) == 0;
        if (isFirst)
            untaken_.push_back(cpuEvent);
        return isFirst;
    }
    std::vector<CpuEvent> take() { return std::exchange(untaken_, {}); }

    bool operator==(const CpuEventLog&) const = default;

private:
    std::uint32_t seen_ = 0;
    std::vector<CpuEvent> untaken_;
};

} // namespace serialglow::avr
