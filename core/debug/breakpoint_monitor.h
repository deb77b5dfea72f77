#pragma once

#include "core/debug/halt.h"
#include "core/debug/stop_condition.h"

namespace serialglow {

/// Watches a board's instructions for a goal and for breakpoints. Going forward it stops at the first hit.
/// To go backward a stretch of the past is run again, and it remembers the last.
class BreakpointMonitor final : public avr::Traps {
public:
    struct Hit {
        avr::Cycle cycle = 0; ///< At which its instruction begins.
        Halt why;
    };

    BreakpointMonitor(const Board& board, const StopCondition& stopCondition, const Breakpoints& breakpoints,
                      Direction direction);

    /// The instruction that the board is at is then no hit, unless by what it accesses.
    void passPresentInstruction() { startedAt_ = board_.chip().cycle(); }

    /// Before each stretch.
    void restart();
    const std::optional<Hit>& hit() const { return hit_; }

    const avr::Flash& flash() const override { return isTooDeep_ ? *tooDeep_ : trapped_; }
    Verdict beforeInstruction() override;
    Verdict beforeInterrupt() override;
    /// Going backward: there were too many hits, and a shorter stretch will be quicker.
    bool holds() const override { return holds_; }

private:
    avr::AddressSet trapsAtAnyDepth() const;
    std::optional<Halt> stopAtInstruction();
    template <typename Triggers>
    std::optional<Halt> stopAtAccess(Triggers triggers) const;
    Verdict note(const Halt& why, Verdict forward);

    const Board& board_;
    StopCondition stopCondition_;
    Breakpoints breakpoints_;
    Direction direction_;
    avr::Cycle startedAt_ = avr::never;
    avr::Flash trapped_;
    // In a call that is stepped over only its returns matter, so its waits can still be skipped.
    std::unique_ptr<const avr::Flash> tooDeep_;
    bool isTooDeep_ = false;
    std::optional<Hit> hit_;
    int hits_ = 0;
    bool holds_ = false;
};

} // namespace serialglow
