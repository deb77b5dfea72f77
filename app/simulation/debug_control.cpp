#include "app/simulation/debug_control.h"

#include <QDeadlineTimer>

namespace serialglow {

DebugControl::DebugControl(SimulationOwner& owner) : owner_(owner) {
    continueSearch_.setSingleShot(true);
    continueSearch_.callOnTimeout([this] {
        search();
        owner_.flushAndReschedule();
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
    const DebugInfo& debug = board_->symbolizer().debug();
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

void DebugControl::run(Direction direction, const StopCondition& stopCondition) {
    // A step should finish at once, even over a delay. A step that takes longer continues at normal speed.
    constexpr Duration headStartOfStep = 2s;
    if (direction == Direction::Backward) {
        prepareJump();
        debugger_->searchBack(stopCondition, Debugger::BreakpointPolicy::Stop);
        return search();
    }
    ++moves_;
    debugger_->pause();
    debugger_->resume(stopCondition);
    owner_.resumeTime(stopCondition.isEmpty() ? 0s : headStartOfStep);
}

void DebugControl::prepareJump() {
    owner_.endScenario();
    board_->reportRepeats();
    fallback_.reset();
    ++moves_;
}

void DebugControl::backToLastWrite(const Watchpoint& bytes, const QString& name) {
    prepareJump();
    const bool isWhole = debugger_->history().begin() == board_->crystal().countsFrom;
    fallback_ = {owner_.emulator().now(),
                 "No instruction has written " + name +
                     (isWhole ? " since the start" : " in the history that is kept")};
    debugger_->searchBack({.access = bytes}, Debugger::BreakpointPolicy::Ignore);
    search();
}

void DebugControl::requireInHistory(Instant time) const {
    if (time < debugger_->history().begin())
        throw InputError("That moment is no longer in the history, which is cleared at each reset, build "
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
    fallback_ = {arrival, "No instruction was found that sent this character"};
    debugger_->searchSender(arrival);
    search();
}

void DebugControl::goToWarning(const Warning& warning, Instant raised) {
    if (!warning.isFirmwareMistake())
        return goToSender(raised);
    goTo(raised);
    StopCondition stopCondition;
    for (unsigned address = 0; address < avr::flashWords; ++address)
        stopCondition.instructions[address] =
            !warning.source || board_->symbolizer().lineAt(address) == warning.source;
    debugger_->searchBack(stopCondition, Debugger::BreakpointPolicy::Ignore);
    debugger_->continueSearch([stretches = 0]() mutable { return ++stretches == 2; });
    if (debugger_->halt() != Halt{Halt::Reason::Arrived})
        debugger_->goTo(raised);
    visited_ = {warning, owner_.emulator().now(), moves_};
}

std::optional<Warning> DebugControl::visitedWarning() const {
    const bool isThere = visited_ && visited_->move == moves_ && visited_->at == owner_.emulator().now() &&
                         debugger_->halt() == Halt{Halt::Reason::Arrived};
    return isThere ? std::optional(visited_->warning) : std::nullopt;
}

void DebugControl::goToOrigin(const FaceElement& element) {
    const std::optional<Instant> arrival = debugger_->history().provenance().of(element);
    if (!arrival)
        throw InputError("No byte has changed that part of the display since it was powered on");
    goToSender(*arrival);
}

void DebugControl::search() {
    constexpr auto longestTurn = 100ms;
    if (debugger_->halt() != Halt{Halt::Reason::Searching})
        return;
    const QDeadlineTimer turn(longestTurn);
    debugger_->continueSearch([&] { return turn.hasExpired(); });
    if (debugger_->halt() == Halt{Halt::Reason::Searching})
        return continueSearch_.start(0);
    ++moves_;
    if (debugger_->halt() == Halt{Halt::Reason::Beginning} && fallback_) {
        debugger_->goTo(fallback_->to);
        owner_.notice({Notice::Topic::Request, fallback_->why});
    }
}

} // namespace serialglow
