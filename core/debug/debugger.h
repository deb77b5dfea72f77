#pragma once

#include "core/debug/breakpoint_monitor.h"
#include "core/debug/history.h"

#include <functional>

namespace serialglow {

/// Takes a board and its display to any moment of their run. It stands in for the board as actor and
/// listener.
///
/// Forward, whoever steps the timeline does the running, and must stop while there is a halt. Backward, it
/// runs the past again by itself, and no other actor may depend on the time.
class Debugger final : public Actor, public Listener {
public:
    Debugger(Board& board, Emulator& emulator, History::Limits limits = {});
    ~Debugger() override { board_.setTraps(nullptr); }

    History& history() { return history_; }
    const History& history() const { return history_; }
    const std::optional<Halt>& halt() const { return halt_; }
    /// The one that `searchSender` was about, until the next move.
    const std::optional<SentByte>& sent() const { return sent_; }

    void setBreakpoints(const Breakpoints& breakpoints);
    /// Without a goal, only a breakpoint ends the run.
    void resume(const StopCondition& stopCondition = {});
    /// Also ends a search, where that has got to.
    void pause();

    /// Within the history.
    void goTo(Instant time);

    enum class BreakpointPolicy : std::uint8_t { Stop, Ignore };
    /// Only begins it: the halt is then `Searching`.
    void searchBack(const StopCondition& stopCondition, BreakpointPolicy policy);
    /// The same, for the instruction that sent the character which arrived at that time. If the program
    /// did not send it, it only goes to that time.
    void searchSender(Instant arrival);
    /// Until the search has ended, or `shouldPause`. The machine is then where the search has got to.
    void continueSearch(const std::function<bool()>& shouldPause);

    std::optional<Instant> nextDue() const override { return history_.nextDue(); }
    Instant runTowards(Instant limit) override { return history_.runTowards(limit); }
    void act() override;
    bool watchesDisplay() const override { return true; }
    void onDisplayEvent(const DisplayEvent& event) override;
    void onFork(Instant at) override { history_.onFork(at); }

private:
    struct Search {
        Instant start; ///< A byte that arrives at this very time is not behind it.
        Duration stretch;
        std::optional<Instant> arrival{};
    };

    void stop(const Halt& why);
    void watchFor(const StopCondition& stopCondition, const Breakpoints& breakpoints, Direction direction);
    void syncWithChip();
    /// Moves `until` back over what it has searched. Gives true when the search has ended.
    bool searchStretch(Search& search, Instant& until);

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
