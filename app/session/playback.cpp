#include "app/session/playback.h"

#include "app/files/text_file.h"

namespace serialglow {
namespace {
/// Before a loop starts again, and after a failed check, so that its face can be seen.
constexpr auto pauseForViewers = 1s;
} // namespace

Runner::Hooks hooksFor(PortLink* port, SimulatedTarget* board) {
    Runner::Hooks hooks{.board = board};
    if (port != nullptr)
        hooks.plug = [port](bool in) { return port->setPlugged(in); };
    if (board != nullptr)
        hooks.probeProgram = [board] { return board->probeProgram(); };
    return hooks;
}

Playback::Playback(ScenarioFile file, Role role, TestCase testCase, Emulator& emulator, PortLink* port,
                   SimulatedTarget* board, std::function<void(const Notice&)> notice)
    : file_(std::move(file)), role_(role), testCase_(std::move(testCase)), emulator_(emulator), port_(port),
      board_(board), notice_(std::move(notice)) {
    guarded([&] { begin(); });
}

template <typename Work>
void Playback::guarded(Work work) {
    try {
        if (!error_)
            work();
    } catch (const InputError& error) {
        error_ = located(file_.path(), error);
        if (role_ == Role::Host)
            notice_({Notice::Topic::Scenario, QString::fromStdString(*error_)});
    }
}

bool Playback::continuesAfterFailure() const {
    return role_ == Role::Host && file_.info().checks.empty() && file_.info().variants.size() == 1;
}

std::optional<Failure> Playback::judgeTestCase() const {
    const std::vector<Check>& checks = file_.info().checks;
    return judgeRun(*runner_, {.mayExpectNothing = !file_.info().expectsAnything,
                               .checkLine = checks.empty() ? 0 : checks[testCase_.check].line});
}

bool Playback::hasFailed() const {
    // While a check has another way to try, a failure of the present one is not final.
    const bool isFinal = runner_ && !endedAt_ && !nextTestCaseAt_ && file_.info().variants.size() == 1;
    return !failedChecks_.empty() || (isFinal && judgeTestCase());
}

void Playback::restart() {
    error_.reset();
    guarded([&] {
        if (!continuesAfterFailure())
            file_.scanAgain();
        begin();
    });
}

void Playback::begin() {
    endedAt_.reset();
    failedChecks_.clear();
    notice_({Notice::Topic::Scenario});
    if (role_ == Role::Host) {
        file_.info().requireNoHostCommand();
        preparation_ = {};
        testCase_ = order_.emplace(file_.info(), 0, preparation_).next().value();
    }
    startTestCase();
}

void Playback::startTestCase() {
    runner_.reset();
    nextTestCaseAt_.reset();
    ScenarioReader reader = file_.read(testCase_);
    const ScenarioInfo& info = file_.info();
    const Variant& variant = info.variants[testCase_.variant];
    Runner::Hooks hooks = hooksFor(port_, board_);
    hooks.exploredFault = testCase_.fault;
    hasLooseWires_ = board_ != nullptr && board_->powerOn(reader.openingSettings(), info.boardFor(testCase_));
    hooks.stopsBeforeCaptions = role_ == Role::Host;
    if (role_ == Role::Host)
        hooks.plug = nullptr; // The port may be open, but the scenario is the host.
    if (continuesAfterFailure()) {
        hooks.failed = [this](const Failure& failure) {
            reportFailure(failure);
            return true;
        };
    }
    if (!info.checks.empty())
        hooks.heading = "Check " + std::to_string(testCase_.check + 1) + " of " +
                        std::to_string(info.checks.size()) + ": " + info.checks[testCase_.check].name +
                        (testCase_.variant > 0 ? " (" + variant.text + ")" : "");
    runner_ = std::make_unique<Runner>(std::move(reader), emulator_, hooks);
    if (role_ == Role::VerifyAfterConnect)
        runner_->holdBack();
}

bool Playback::finishTestCase() {
    if (role_ != Role::Host)
        return false;
    nextTestCaseAt_ = emulator_.now();
    TestCaseOrder& order = order_.value();
    if (const std::optional<Failure> failure = judgeTestCase()) {
        VariantSearch::Outcome outcome = runner_->outcome();
        outcome.hasLooseWires = hasLooseWires_;
        if (order.noteFailure(outcome))
            furthest_ = *failure;
    } else {
        order.notePass(runner_->runLog().values());
    }
    if (const std::optional<TestCase> next = order.next()) {
        testCase_ = *next;
        return true;
    }
    if (!order.hasPassed()) {
        // Otherwise it was reported when it happened.
        if (!continuesAfterFailure() || !runner_->firstFailure())
            reportFailure(furthest_);
        failedChecks_.push_back(testCase_.check);
        nextTestCaseAt_ = emulator_.now() + pauseForViewers;
    } else if (const std::string remark = remarkOn(*runner_); !remark.empty()) {
        notice_({Notice::Topic::Request, QString::fromStdString(remark), Notice::Kind::Info});
    }
    if (++testCase_.check < file_.info().checkCount()) {
        testCase_ = order_.emplace(file_.info(), testCase_.check, preparation_).next().value();
        return true;
    }
    nextTestCaseAt_.reset();
    reportPoints();
    return false;
}

void Playback::reportFailure(const Failure& failure) const {
    notice_({Notice::Topic::Scenario,
             QString::fromStdString(failure.report(file_.path().toStdString())).trimmed()});
}

void Playback::reportPoints() const {
    const std::vector<Check>& checks = file_.info().checks;
    if (checks.empty())
        return;
    Points earned = file_.info().points();
    Words names;
    for (const std::size_t index : failedChecks_) {
        earned.millionths -= checks[index].points.millionths;
        names.emplace_back(checks[index].name);
    }
    std::string text = earned.text() + " of " + file_.info().points().text() + " points";
    if (!names.empty())
        text += ". Failed: " + joined(names, ", ") + ". Line " + std::to_string(furthest_.line) + ": " +
                furthest_.message;
    notice_({Notice::Topic::Scenario, QString::fromStdString(text),
             names.empty() ? Notice::Kind::Success : Notice::Kind::Error});
}

PlaybackProgress Playback::progress() const {
    const ScenarioInfo& info = file_.info();
    const std::size_t check = std::min(testCase_.check, info.checkCount() - 1);
    // Each check runs the set-up again, and the progress bar must not move back for that.
    const std::int64_t checkLine = info.checks.empty() || check == 0 ? 0 : info.checks[check].line;
    return {std::max(runner_ ? runner_->line() : 0, checkLine),
            info.lineCount,
            info.duration,
            check,
            info.checks.size(),
            runner_ ? runner_->captionCount() : 0,
            info.hasCaptions};
}

void Playback::checkMidBurst() {
    guarded([&] { runner_->checkMidBurst(); });
}

void Playback::noteHostHasCome() {
    if (role_ != Role::VerifyAfterConnect)
        return;
    role_ = Role::Verify;
    guarded([&] { runner_->begin(); });
    checkMidBurst(); // What stands at the top, such as a drop-reply, comes before the first byte.
}

void Playback::noteHostEnd(HostEnd end) {
    guarded([&] { runner_->noteHostEnd(end); });
}

std::optional<Instant> Playback::nextDue() const {
    if (error_)
        return std::nullopt;
    if (endedAt_)
        return looping_ ? std::optional(*endedAt_ + pauseForViewers) : std::nullopt;
    if (nextTestCaseAt_)
        return nextTestCaseAt_;
    // `checkMidBurst` may have finished it.
    return runner_->finished() ? emulator_.now() : runner_->nextDue();
}

void Playback::act() {
    if (endedAt_ && looping_ && emulator_.now() >= *endedAt_ + pauseForViewers)
        restart();
    guarded([&] {
        if (nextTestCaseAt_ && emulator_.now() >= *nextTestCaseAt_)
            startTestCase();
        runner_->act();
        if (runner_->finished() && !endedAt_ && !nextTestCaseAt_ && !finishTestCase())
            endedAt_ = emulator_.now();
    });
}

} // namespace serialglow
