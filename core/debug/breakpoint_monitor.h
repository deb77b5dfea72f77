#pragma once

#include "core/debug/halt.h"
#include "core/debug/stop_condition.h"

namespace serialglow {

/// Watches a board's instructions for a stop condition and for breakpoints. Running forward, it stops at the
/// first hit. Searching backward, the debugger replays a part of the past, and this object remembers the last
/// hit.
class BreakpointMonitor final : public avr::Traps {
public:
    struct Hit {
        avr::Cycle cycle = 0; ///< The cycle at which the instruction begins.
        Halt why;
    };

    BreakpointMonitor(const Board& board, const StopCondition& stopCondition, const Breakpoints& breakpoints,
                      Direction direction);

    /// The instruction that the board is at will not count as a hit, except for a watchpoint.
    void passPresentInstruction() { startedAt_ = board_.chip().cycle(); }

    /// Call this before each replay.
    void restart();
    const std::optional<Hit>& hit() const { return hit_; }

    const avr::Flash& flash() const override { return isTooDeep_ ? *tooDeep_ : trapped_; }
    Verdict beforeInstruction() override;
    Verdict beforeInterrupt() override;
    /// Searching backward, this means that there were too many hits, so a shorter replay will be quicker.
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
    // The flash to use inside a call that is being stepped over. Only its returns are traps, so idle loops
    // can still be skipped.
    std::unique_ptr<const avr::Flash> tooDeep_;
    bool isTooDeep_ = false;
    std::optional<Hit> hit_;
    int hits_ = 0;
    bool holds_ = false;
};

} // namespace serialglow
