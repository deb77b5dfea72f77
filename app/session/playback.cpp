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

Playback::Playback(ScenarioFile file, Role role, Part part, Emulator& emulator, PortLink* port,
                   SimulatedTarget* board, std::function<void(const Notice&)> notice)
    : file_(std::move(file)), role_(role), part_(part), emulator_(emulator), port_(port), board_(board),
      notice_(std::move(notice)) {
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

bool Playback::playsOn() const {
    return role_ == Role::Host && file_.outline().checks.empty() && file_.outline().ways.size() == 1;
}

std::optional<Failure> Playback::judgePart() const {
    const std::vector<Check>& checks = file_.outline().checks;
    return judgeRun(*runner_, {.mayExpectNothing = !file_.outline().expectsAnything,
                               .checkLine = checks.empty() ? 0 : checks[part_.check].line});
}

bool Playback::hasFailed() const {
    // While a check has another way to try, a failure of the present one is not final.
    const bool isFinal = runner_ && !endedAt_ && !nextPartAt_ && file_.outline().ways.size() == 1;
    return !failedChecks_.empty() || (isFinal && judgePart());
}

void Playback::restart() {
    error_.reset();
    guarded([&] {
        if (!playsOn())
            file_.surveyAgain();
        begin();
    });
}

void Playback::begin() {
    endedAt_.reset();
    failedChecks_.clear();
    notice_({Notice::Topic::Scenario});
    if (role_ == Role::Host) {
        file_.outline().requireNoHostCommand();
        part_ = {};
    }
    attempts_.emplace(file_.outline().ways);
    startPart();
}

void Playback::startPart() {
    runner_.reset();
    nextPartAt_.reset();
    ScenarioReader reader = file_.read(part_);
    const Outline& outline = file_.outline();
    const Way& way = outline.ways[part_.way];
    Runner::Hooks hooks = hooksFor(port_, board_);
    hasLooseWires_ = board_ != nullptr && board_->powerOn(reader.openingSettings(), way.crossesWires);
    if (role_ == Role::Host)
        hooks.plug = nullptr; // The port may be open, but the scenario is the host.
    if (playsOn()) {
        hooks.failed = [this](const Failure& failure) {
            tell(failure);
            return true;
        };
    }
    if (!outline.checks.empty())
        hooks.heading = "Check " + std::to_string(part_.check + 1) + " of " +
                        std::to_string(outline.checks.size()) + ": " + outline.checks[part_.check].name +
                        (part_.way > 0 ? " (" + way.text + ")" : "");
    runner_ = std::make_unique<Runner>(std::move(reader), emulator_, hooks);
    if (role_ == Role::PatientReferee)
        runner_->holdBack();
}

bool Playback::concludePart() {
    if (role_ != Role::Host)
        return false;
    nextPartAt_ = emulator_.now();
    if (const std::optional<Failure> failure = judgePart()) {
        Attempts::Outcome outcome = runner_->outcome();
        outcome.hasLooseWires = hasLooseWires_;
        if (attempts_.value().noteFailure(outcome))
            furthest_ = *failure;
        if (const std::optional<std::size_t> way = attempts_.value().way()) {
            part_.way = *way;
            return true;
        }
        if (!playsOn() || !runner_->firstFailure()) // Otherwise it was told when it happened.
            tell(furthest_);
        failedChecks_.push_back(part_.check);
        nextPartAt_ = emulator_.now() + pauseForViewers;
    }
    attempts_.emplace(file_.outline().ways);
    part_ = {part_.check + 1};
    if (part_.check < file_.outline().partCount())
        return true;
    nextPartAt_.reset();
    tellPoints();
    return false;
}

void Playback::tell(const Failure& failure) const {
    notice_({Notice::Topic::Scenario,
             QString::fromStdString(failure.report(file_.path().toStdString())).trimmed()});
}

void Playback::tellPoints() const {
    const std::vector<Check>& checks = file_.outline().checks;
    if (checks.empty())
        return;
    Points earned = file_.outline().points();
    Words names;
    for (const std::size_t index : failedChecks_) {
        earned.millionths -= checks[index].points.millionths;
        names.emplace_back(checks[index].name);
    }
    std::string text = earned.text() + " of " + file_.outline().points().text() + " points";
    if (!names.empty())
        text += ". Failed: " + joined(names, ", ") + ". Line " + std::to_string(furthest_.line) + ": " +
                furthest_.message;
    notice_({Notice::Topic::Scenario, QString::fromStdString(text),
             names.empty() ? Notice::Kind::Success : Notice::Kind::Trouble});
}

PlaybackProgress Playback::progress() const {
    const Outline& outline = file_.outline();
    const std::size_t check = std::min(part_.check, outline.partCount() - 1);
    // Each check goes through the set-up again, which is no step back.
    const std::int64_t checkLine = outline.checks.empty() || check == 0 ? 0 : outline.checks[check].line;
    return {std::max(runner_ ? runner_->line() : 0, checkLine), outline.lineCount, outline.duration, check,
            outline.checks.size()};
}

void Playback::glance() {
    guarded([&] { runner_->glance(); });
}

void Playback::noteHostHasCome() {
    if (role_ != Role::PatientReferee)
        return;
    role_ = Role::Referee;
    guarded([&] { runner_->begin(); });
    glance(); // What stands at the top, such as a drop-reply, comes before the first byte.
}

void Playback::noteHostEnd(HostEnd end) {
    guarded([&] { runner_->noteHostEnd(end); });
}

std::optional<Instant> Playback::nextDue() const {
    if (error_)
        return std::nullopt;
    if (endedAt_)
        return looping_ ? std::optional(*endedAt_ + pauseForViewers) : std::nullopt;
    if (nextPartAt_)
        return nextPartAt_;
    return runner_->finished() ? emulator_.now() : runner_->nextDue(); // A glance may have finished it.
}

void Playback::act() {
    if (endedAt_ && looping_ && emulator_.now() >= *endedAt_ + pauseForViewers)
        restart();
    guarded([&] {
        if (nextPartAt_ && emulator_.now() >= *nextPartAt_)
            startPart();
        runner_->act();
        if (runner_->finished() && !endedAt_ && !nextPartAt_ && !concludePart())
            endedAt_ = emulator_.now();
    });
}

} // namespace serialglow
