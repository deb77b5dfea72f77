#pragma once

#include "app/session/simulated_target.h"
#include "core/debug/debugger.h"

#include <QTimer>

namespace serialglow {

/// The user's breakpoints. Those on lines stay valid after a new build.
struct BreakpointChoice {
    std::vector<SourceLine> lines; ///< Each file name is the one that the tool recorded.
    std::vector<std::uint16_t> addresses;
};

/// Operates the debugger in real time. It runs at the session's speed, and searches the past in short turns
/// so that the event loop stays responsive. Call its functions inside a SyncScope. A request that cannot be
/// met throws InputError.
class DebugControl {
public:
    explicit DebugControl(SimulationOwner& owner);

    /// Call this before any other function. The breakpoints are kept.
    void replaceBoard(std::unique_ptr<Board> board);
    Board& board() const { return *board_; }
    Debugger& debugger() const { return *debugger_; }
    /// The warning that `goToWarning` went to, for as long as time stays there.
    std::optional<Warning> visitedWarning() const;
    std::uint64_t moves() const { return moves_; }

    void setOwnBreakpoints(const BreakpointChoice& choice);
    /// While GDB controls breakpoints, the window's are disabled. An empty optional gives control back.
    void setRemoteBreakpoints(const std::optional<Breakpoints>& breakpoints);

    /// With an empty stop condition, it runs to the next breakpoint.
    void run(Direction direction, const StopCondition& stopCondition);
    void step(Direction direction, StepKind kind, StepGranularity granularity) {
        run(direction, stopConditionOfStep(*board_, kind, granularity));
    }
    /// If nothing has written the bytes, time stays where it is, and a notice with `name` says so.
    void backToLastWrite(const Watchpoint& bytes, const QString& name);
    void goTo(Instant time);
    void goToSender(Instant arrival);
    /// Goes to the time at which the warning was raised. If the warning's line ran just before that, it stops
    /// at that line.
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
