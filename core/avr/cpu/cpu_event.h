#pragma once

#include "core/avr/peripherals/cycle.h"

#include <utility>
#include <vector>

namespace serialglow::avr {

/// Something that a program did and that its author should be told about.
struct CpuEvent {
    enum class Kind : std::uint8_t {
        // Crashes. The CPU halts if the datasheet does not say what happens next, and otherwise continues.
        StackNotSet,
        StackUnderflow,
        StackOverflow,
        OutsideRam,
        InvalidInstruction,
        PastEndOfFlash,
        // Ways for a program to end.
        Exited,
        SleepsWithInterruptsOff,
        SleepsTooDeeply,
        // Features that are not simulated.
        SelfProgramming,
        SynchronousUsart,
        ReservedSleepMode,
        ReservedTimerMode,

        SentWithTransmitterOff,
        SleepsWhileSending,
        PushedWithoutStack,
    };

    Kind kind;
    std::uint16_t wordAddress = 0;
    Cycle cycle = 0;

    bool operator==(const CpuEvent&) const = default;
};

/// Keeps the first event of each kind.
class CpuEventLog {
public:
    /// Returns whether this was the first event of its kind.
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
