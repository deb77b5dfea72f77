#pragma once

#include "core/debug/breakpoint_monitor.h"
#include "core/debug/history.h"

#include <functional>

namespace serialglow {

/// Takes a board and its display to any moment of their run, forward or backward. Add it to the timeline and
/// the emulator in place of the board.
///
/// A run is repeatable: the same state and the same inputs always give the same result. So the past needs no
/// log of instructions. `History` keeps snapshots and the inputs between them, and reaches any moment by
/// restoring a snapshot and running forward from it.
///
/// Forward, the caller steps the timeline, and must stop while `halt()` has a value. A `BreakpointMonitor`
/// stops the chip at the first hit.
///
/// Backward, the debugger searches. It replays a short time before the present, and takes the last hit in
/// that time. If there is none, it replays a longer time before that, and so on. No other actor may depend on
/// the time during a search.
///
/// Listeners do not see these replays. They get one `onJump` at the end. If the user gives a new input in the
/// past, the old future is discarded and they get `onFork`.
class Debugger final : public Actor, public Listener {
public:
    Debugger(Board& board, Emulator& emulator, History::Limits limits = {});
    ~Debugger() override { board_.setTraps(nullptr); }

    History& history() { return history_; }
    const History& history() const { return history_; }
    const std::optional<Halt>& halt() const { return halt_; }
    /// The byte that `searchSender` looked for. It is cleared at the next move.
    const std::optional<SentByte>& sent() const { return sent_; }

    void setBreakpoints(const Breakpoints& breakpoints);
    /// With an empty stop condition, only a breakpoint ends the run.
    void resume(const StopCondition& stopCondition = {});
    /// Also ends a search, at the moment that the search has reached.
    void pause();

    /// `time` must be within the history.
    void goTo(Instant time);

    enum class BreakpointPolicy : std::uint8_t { Stop, Ignore };
    /// Starts a search. The halt is then `Searching` until `continueSearch` has finished it.
    void searchBack(const StopCondition& stopCondition, BreakpointPolicy policy);
    /// Starts a search for the instruction that sent the character which arrived at `arrival`. If the program
    /// did not send that character, it only goes to that time.
    void searchSender(Instant arrival);
    /// Searches until the search ends or `shouldPause` returns true. The board is then at the moment that the
    /// search has reached.
    void continueSearch(const std::function<bool()>& shouldPause);

    std::optional<Instant> nextDue() const override { return history_.nextDue(); }
    Instant runTowards(Instant limit) override { return history_.runTowards(limit); }
    void act() override;
    bool watchesDisplay() const override { return true; }
    void onDisplayEvent(const DisplayEvent& event) override;
    void onFork(Instant at) override { history_.onFork(at); }

private:
    struct Search {
        Instant start; ///< A byte that arrives exactly at this time does not count as earlier.
        Duration span;
        std::optional<Instant> arrival{};
    };

    void stop(const Halt& why);
    void watchFor(const StopCondition& stopCondition, const Breakpoints& breakpoints, Direction direction);
    void syncWithChip();
    /// Searches the time before `until`, and moves `until` back. Returns true when the search has ended.
    bool searchSpan(Search& search, Instant& until);

    Board& board_;
    Emulator& emulator_;
    History history_;
    Breakpoints breakpoints_;
    StopCondition stopCondition_;
    std::unique_ptr<BreakpointMonitor> monitor_;
    std::optional<Search> search_;
    std::optional<Halt> halt_;
    std::optional<SentByte> lastByte_;
    std::optional<SentByte> sent_;
};

} // namespace serialglow
