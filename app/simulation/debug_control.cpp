#include "app/simulation/debug_control.h"

#include <QDeadlineTimer>

namespace serialglow {

DebugControl::DebugControl(SimulationOwner& owner) : owner_(owner) {
    searchOn_.setSingleShot(true);
    searchOn_.callOnTimeout([this] {
        search();
        owner_.settle();
    });
}

void DebugControl::replaceBoard(std::unique_ptr<Board> board) {
    debugger_ = std::make_unique<Debugger>(*board, owner_.emulator());
    board_ = std::move(board);
    applyBreakpoints();
}

void DebugControl::setOwnBreakpoints(const BreakpointChoice& choice) {
    own_ = choice;
    applyBreakpoints();
}

void DebugControl::setRemoteBreakpoints(const std::optional<Breakpoints>& breakpoints) {
    remote_ = breakpoints;
    applyBreakpoints();
}

void DebugControl::applyBreakpoints() {
    const DebugInfo& debug = board_->listing().debug();
    Breakpoints own;
    for (const std::uint16_t address : own_.addresses)
        own.code.set(address);
    for (const SourceLine& line : own_.lines) {
        const auto file =
            std::ranges::find(debug.files, line.file, &DebugInfo::File::recorded) - debug.files.begin();
        own.code |= startsOfLine(debug, lineWithCodeFrom(debug, {static_cast<std::uint32_t>(file),
                                                                 static_cast<std::uint32_t>(line.line)}));
    }
    debugger_->setBreakpoints(remote_.value_or(own));
}

void DebugControl::run(Direction direction, const Goal& goal) {
    // A step should be over at once, even over a delay. One that takes longer goes on as the clock does.
    constexpr Duration headStartOfStep = 2s;
    if (direction == Direction::Backward) {
        prepareJump();
        debugger_->searchBack(goal, Debugger::Heed::Breakpoints);
        return search();
    }
    ++moves_;
    debugger_->pause();
    debugger_->resume(goal);
    owner_.runOn(goal.isEmpty() ? 0s : headStartOfStep);
}

void DebugControl::prepareJump() {
    owner_.endScenario();
    board_->reportRepeats();
    retreat_.reset();
    ++moves_;
}

void DebugControl::backToLastWrite(const Watchpoint& bytes, const QString& name) {
    prepareJump();
    const bool isWhole = debugger_->history().begin() == board_->crystal().countsFrom;
    retreat_ = {owner_.emulator().now(), "No instruction has written " + name +
                                             (isWhole ? " since the start" : " in the history that is kept")};
    debugger_->searchBack({.access = bytes}, Debugger::Heed::OnlyGoal);
    search();
}

void DebugControl::requireInHistory(Instant time) const {
    if (time < debugger_->history().begin())
        throw InputError("That moment is no longer in the history, which begins afresh at each reset, build "
                         "and new display");
}

void DebugControl::goTo(Instant time) {
    requireInHistory(time);
    prepareJump();
    debugger_->goTo(time);
}

void DebugControl::goToSender(Instant arrival) {
    requireInHistory(arrival);
    prepareJump();
    retreat_ = {arrival, "No instruction was found that sent this character"};
    debugger_->searchSender(arrival);
    search();
}

void DebugControl::goToWarning(const Warning& warning, Instant raised) {
    if (!warning.standsAlone())
        return goToSender(raised);
    goTo(raised);
    Goal goal;
    for (unsigned address = 0; address < avr::flashWords; ++address)
        goal.instructions[address] = !warning.source || board_->listing().lineAt(address) == warning.source;
    debugger_->searchBack(goal, Debugger::Heed::OnlyGoal);
    debugger_->searchOn([stretches = 0]() mutable { return ++stretches == 2; });
    if (debugger_->halt() != Halt{Halt::Reason::Arrived})
        debugger_->goTo(raised);
    visit_ = {warning, owner_.emulator().now(), moves_};
}

std::optional<Warning> DebugControl::visitedWarning() const {
    const bool isThere = visit_ && visit_->move == moves_ && visit_->at == owner_.emulator().now() &&
                         debugger_->halt() == Halt{Halt::Reason::Arrived};
    return isThere ? std::optional(visit_->warning) : std::nullopt;
}

void DebugControl::goToOrigin(const Spot& spot) {
    const std::optional<Instant> arrival = debugger_->history().origins().of(spot);
    if (!arrival)
        throw InputError("No byte has changed that part of the display since it was powered on");
    goToSender(*arrival);
}

void DebugControl::search() {
    constexpr auto longestTurn = 100ms;
    if (debugger_->halt() != Halt{Halt::Reason::Searching})
        return;
    const QDeadlineTimer turn(longestTurn);
    debugger_->searchOn([&] { return turn.hasExpired(); });
    if (debugger_->halt() == Halt{Halt::Reason::Searching})
        return searchOn_.start(0);
    ++moves_;
    if (debugger_->halt() == Halt{Halt::Reason::Beginning} && retreat_) {
        debugger_->goTo(retreat_->to);
        owner_.notice({Notice::Topic::Request, retreat_->why});
    }
}

} // namespace serialglow
