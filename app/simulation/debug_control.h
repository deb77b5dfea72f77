#pragma once

#include "app/session/simulated_target.h"
#include "core/debug/debugger.h"

#include <QTimer>

namespace serialglow {

/// The user's breakpoints. Lines outlast a new build.
struct BreakpointChoice {
    std::vector<SourceLine> lines; ///< Each file as its tool recorded it.
    std::vector<std::uint16_t> addresses;
};

/// A debugger in real time: it runs by the session's pace, and searches the past without keeping the event
/// loop waiting. Its caller catches up before, and settles afterwards. A request that cannot be met throws
/// InputError.
class DebugControl {
public:
    explicit DebugControl(SimulationOwner& owner);

    /// Comes first. The breakpoints carry over.
    void replaceBoard(std::unique_ptr<Board> board);
    Board& board() const { return *board_; }
    Debugger& debugger() const { return *debugger_; }
    /// While time stands where `goToWarning` has left it.
    std::optional<Warning> visitedWarning() const;
    std::uint64_t moves() const { return moves_; }

    void setOwnBreakpoints(const BreakpointChoice& choice);
    /// While there are any, even an empty set, the user's own rest.
    void setRemoteBreakpoints(const std::optional<Breakpoints>& breakpoints);

    /// Without a goal, as far as the next breakpoint.
    void run(Direction direction, const StopCondition& stopCondition);
    void step(Direction direction, StepKind kind, StepGranularity granularity) {
        run(direction, stopConditionOfStep(*board_, kind, granularity));
    }
    /// It stays where it is if there was none. `name` is for that message.
    void backToLastWrite(const Watchpoint& bytes, const QString& name);
    void goTo(Instant time);
    void goToSender(Instant arrival);
    /// Where it was raised. If its line ran only just before, that is where it stops.
    void goToWarning(const Warning& warning, Instant raised);
    void goToOrigin(const FaceElement& element);

private:
    /// Where a search ends if it finds nothing.
    struct SearchFallback {
        Instant to;
        QString why;
    };

    struct VisitedWarning {
        Warning warning;
        Instant at;
        std::uint64_t move;
    };

    void applyBreakpoints();
    void prepareJump();
    void requireInHistory(Instant time) const;
    void search();

    SimulationOwner& owner_;
    std::unique_ptr<Board> board_;
    std::unique_ptr<Debugger> debugger_;
    BreakpointChoice own_;
    std::optional<Breakpoints> remote_;
    std::optional<SearchFallback> fallback_;
    std::optional<VisitedWarning> visited_;
    std::uint64_t moves_ = 0;
    QTimer continueSearch_;
};

} // namespace serialglow
