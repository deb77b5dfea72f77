#include "core/scenario/runner.h"

#include "core/emulator/face_text.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace serialglow {
namespace {
constexpr std::size_t mostNevers = 1000;
} // namespace

std::string Failure::report(std::string_view file) const {
    return printable(file) + (line > 0 ? ":" + std::to_string(line) : "") + ": " + message +
           (time ? " (at " + roundedText(*time) + ")" : "") + "\n" +
           (kind == Kind::Untested ? "" : drawFace(face, "    "));
}

Runner::Runner(Emulator& emulator, Hooks hooks)
    : emulator_(emulator), hooks_(std::move(hooks)), origin_(emulator.now()), due_(origin_) {
    emulator_.addListener(runLog_);
    if (hooks_.board == nullptr && !hooks_.plug)
        runLog_.standInForHost();
}

Runner::Runner(ScenarioReader reader, Emulator& emulator) : Runner(std::move(reader), emulator, Hooks()) {}

Runner::Runner(ScenarioReader reader, Emulator& emulator, Hooks hooks) : Runner(emulator, std::move(hooks)) {
    emulator_.install(reader_.emplace(std::move(reader)).openingSettings());
    if (!hooks_.heading.empty())
        emulator_.perform(Caption{hooks_.heading});
    if (hooks_.exploredFault)
        emulator_.perform(*hooks_.exploredFault);
}

Runner::~Runner() {
    emulator_.removeListener(runLog_);
    for (const Button button : pressed_)
        hooks_.board->press(button, false);
    if (watchesLeds_)
        hooks_.board->watchLeds(false);
}

std::optional<Instant> Runner::nextDue() const {
    return finished_ || isHeldBack_ || isIdle() ? std::nullopt : std::optional(due_);
}

void Runner::begin() {
    if (std::exchange(isHeldBack_, false))
        due_ = origin_ = emulator_.now();
}

void Runner::give(Statement statement) {
    roundsAtOnce_ = 0;
    startStatement(outermost_.emplace(std::move(statement)));
}

void Runner::abandon() {
    loops_.clear();
    matcher_.reset();
    statement_ = nullptr;
    outermost_.reset();
    watchLeds(false);
}

VariantSearch::Outcome Runner::outcome() const {
    return {firstFailure_ ? firstFailure_->line : std::numeric_limits<std::int64_t>::max(), expectationsMet_,
            !pressed_.empty()};
}

std::int64_t Runner::countOf(Fault::Side side) const {
    return faultsAtStart_
               ? (faultsAtEnd_ ? *faultsAtEnd_ : faults()).count(side) - faultsAtStart_->count(side)
               : 0;
}

bool Runner::loadStatement() {
    if (!loops_.empty()) {
        // After its last statement a loop itself comes again, to decide on another round.
        Loop& loop = loops_.back();
        const std::vector<Statement>& body = *std::get<Repeat>(loop.statement->body).body;
        startStatement(loop.next < body.size() ? body[loop.next++] : *loop.statement);
        return true;
    }
    outermost_ = reader_ ? reader_->next() : std::nullopt;
    finished_ = reader_ && !outermost_;
    if (finished_)
        faultsAtEnd_ = faults();
    if (outermost_)
        startStatement(*outermost_);
    return outermost_.has_value();
}

void Runner::startStatement(const Statement& statement) {
    statement_ = &statement;
    statementStart_ = statement_->at && loops_.empty() ? origin_ + *statement_->at : emulator_.now();
    if (statementStart_ < emulator_.now())
        throw pastTimeError(statementStart_ - origin_, emulator_.now() - origin_, statement_->line);
    if (emulator_.now() - origin_ > longestDuration)
        throw InputError("the scenario runs past the limit of 10000h", statement_->line);
    partsDone_ = 0;
}

void Runner::proceed(bool isBurstComplete) {
    if (isHeldBack_)
        return;
    if (!faultsAtStart_)
        faultsAtStart_ = faults();
    isBurstComplete_ = isBurstComplete;
    checkInvariants();
    while (!finished_ && (statement_ != nullptr || loadStatement()) && waitUntil(statementStart_)) {
        runLog_.setLine(statement_->line);
        const bool complete = run(*statement_);
        // An expectation does not change the display, so there is nothing new to check.
        if (complete || !matcher_)
            checkInvariants();
        if (!complete)
            return;
        statement_ = nullptr;
        matcher_.reset();
        watchLeds(false);
    }
}

bool Runner::run(const Statement& statement) {
    const bool replaysProgram = statement.sender == Sender::Program && hooks_.board == nullptr;
    return std::visit(Overloaded{
                          [&](const Wait& wait) { return waitUntil(statementStart_ + wait.duration); },
                          [&](const MoveButton& each) {
                              if (replaysProgram)
                                  emulator_.perform(each, Sender::Program);
                              else
                                  move(each.button, each.down,
                                       "hold and release need a program to press buttons for");
                              return true;
                          },
                          [&](const Reset& reset) {
                              if (replaysProgram)
                                  emulator_.perform(reset, Sender::Program);
                              else
                                  board("reset needs a program to start again").pressReset();
                              return true;
                          },
                          [&](const Never& never) {
                              add(never);
                              return true;
                          },
                          [&](const auto& other) { return this->run(other); },
                      },
                      statement.body);
}

bool Runner::waitUntil(Instant time) {
    due_ = time;
    return emulator_.now() >= time;
}

bool Runner::run(const Send& send) {
    if (partsDone_ == send.characters.size())
        return true;
    const auto arrival = [&](std::size_t index) {
        const auto count =
            statement_->at ? 0 : static_cast<std::int64_t>(std::min(index + 1, send.characters.size()));
        return statementStart_ + emulator_.line().timeOfCharacters(count);
    };
    if (isLeftToProgram())
        return waitUntil(arrival(send.characters.size()));
    // One character at each stop of the timeline, so that the user can step a byte at a time.
    if (waitUntil(arrival(partsDone_))) {
        runLog_.setSending(statement_);
        emulator_.receive(send.characters[partsDone_++],
                          statement_->sender == Sender::Program ? Sender::Program : Sender::Scenario);
        runLog_.setSending(nullptr);
        coverage_.hasExpectation |= !invariants_.empty();
        due_ = arrival(partsDone_);
    }
    return false;
}

bool Runner::run(const Action& action) {
    if (const auto* caption = std::get_if<Caption>(&action); caption != nullptr && !hooks_.heading.empty()) {
        caption_ = caption->text;
        emulator_.perform(Caption{hooks_.heading + ". " + caption_});
    } else if (!std::holds_alternative<LinkWarning>(action)) {
        emulator_.perform(action);
    } else if (!isLeftToProgram()) {
        emulator_.perform(action, statement_->sender);
    }
    return true;
}

bool Runner::run(const Plug& plug) {
    if (plug.in && faults().isUnplugged()) {
        emulator_.perform(PlugBackIn{});
        if (!hooks_.plug)
            return true;
    }
    if (!hooks_.plug)
        throw InputError("unplug and plug need a host's port; run it with test FILE -- HOST",
                         statement_->line);
    due_ = emulator_.now() + 1ms;
    try {
        return hooks_.plug(plug.in);
    } catch (const std::runtime_error& error) {
        throw InputError(error.what(), statement_->line);
    }
}

BoardControls& Runner::board(const char* need) const {
    if (hooks_.board == nullptr)
        throw InputError(std::string(need) + "; run it with test --firmware FILE", statement_->line);
    return *hooks_.board;
}

void Runner::move(Button button, bool down, const char* need) {
    board(need).press(button, down);
    if (std::ranges::count(pressed_, button) == 0)
        pressed_.push_back(button);
}

bool Runner::run(const Press& press) {
    constexpr const char* need = "press needs a program to press buttons for";
    if (std::exchange(partsDone_, 1) == 0)
        move(press.button, true, need);
    if (!waitUntil(statementStart_ + press.duration))
        return false;
    move(press.button, false, need);
    return true;
}

void Runner::watchLeds(bool needed) {
    if (watchesLeds_ == (needed || invariantsNeedLeds_))
        return;
    board("led needs a program to light it").watchLeds(!watchesLeds_);
    watchesLeds_ = !watchesLeds_;
}

ExpectationMatcher::Sample Runner::sample() const {
    return {emulator_.now(),
            {emulator_.face(), watchesLeds_ ? hooks_.board->litLeds() : std::uint8_t{0}},
            isBurstComplete_};
}

ExpectationMatcher::Verdict Runner::judge(const Expect& expect) {
    if (!matcher_) {
        watchLeds(expect.needsLeds());
        if (const auto* condition = std::get_if<Condition>(&expect.claim))
            runLog_.watchFor(*condition);
        matcher_ = ExpectationMatcher::of(expect, runLog_, statementStart_);
    }
    const ExpectationMatcher::Sample seen = sample();
    const ExpectationMatcher::Verdict verdict = matcher_->judge(seen);
    coverage_.sawLitLed |= seen.visible.leds != 0;
    due_ = matcher_->due();
    if (verdict == ExpectationMatcher::Verdict::Met) {
        ++expectationsMet_;
        runLog_.noteMet(expect);
        noteCoverage(expect);
    }
    return verdict;
}

void Runner::noteCoverage(const Expect& expect) {
    const auto* condition = std::get_if<Condition>(&expect.claim);
    const auto* named = condition != nullptr ? std::get_if<ExpectWarnings>(&condition->test) : nullptr;
    coverage_.hasExpectation = true;
    coverage_.noteSubject(expect.needsLeds(), named != nullptr);
    coverage_.sawProgramsMistake |=
        named != nullptr && !condition->isNegated &&
        std::ranges::any_of(named->kinds, [](const WarningKind* kind) { return !kind->wrong.empty(); });
}

std::string Runner::whyMissed() const {
    return (caption_.empty() ? "" : printable(caption_) + ": ") + matcher_->whyMissed(sample());
}

bool Runner::run(const Expect& expect) {
    const ExpectationMatcher::Verdict verdict = judge(expect);
    if (verdict == ExpectationMatcher::Verdict::Open)
        return false;
    if (verdict == ExpectationMatcher::Verdict::Missed)
        fail(statement_->line, whyMissed());
    if (reader_ || verdict == ExpectationMatcher::Verdict::Met)
        runLog_.consume(expect);
    return true;
}

bool Runner::run(const Repeat& repeat) {
    constexpr int mostRoundsAtOnce = 10'000;
    if (loops_.empty() || loops_.back().statement != statement_)
        loops_.push_back({statement_});
    const ExpectationMatcher::Verdict verdict =
        repeat.until ? judge(*repeat.until) : ExpectationMatcher::Verdict::Missed;
    if (verdict == ExpectationMatcher::Verdict::Open)
        return false;
    if (Loop& loop = loops_.back();
        verdict == ExpectationMatcher::Verdict::Missed && loop.rounds < repeat.count) {
        loop = {statement_, loop.rounds + 1};
        roundsAtOnce_ =
            std::exchange(lastRoundAt_, emulator_.now()) == emulator_.now() ? roundsAtOnce_ + 1 : 1;
        if (roundsAtOnce_ > mostRoundsAtOnce)
            throw InputError("the loop repeats more than the limit of 10,000 times while no time passes; "
                             "put a wait in it",
                             statement_->line);
        return true;
    }
    if (repeat.until && verdict == ExpectationMatcher::Verdict::Missed)
        fail(statement_->line, whyMissed() + ", after " + counted(repeat.count, "round"));
    if (!loops_.empty())
        loops_.pop_back();
    return true;
}

void Runner::add(const Never& never) {
    watchLeds(never.condition.needsLeds());
    invariantsNeedLeds_ = invariantsNeedLeds_ || never.condition.needsLeds();
    if (!loops_.empty() && std::ranges::count(invariants_, statement_->line, &Invariant::line) > 0)
        return;
    if (invariants_.size() == mostNevers)
        throw InputError("there are more than the limit of 1000 never lines at once", statement_->line);
    runLog_.watchFor(never.condition);
    invariants_.push_back({statement_->line, never.condition, emulator_.now()});
    if (coverage_.firstNeverLine == 0)
        coverage_.firstNeverLine = statement_->line;
    coverage_.noteSubject(never.condition.needsLeds(),
                          std::holds_alternative<ExpectWarnings>(never.condition.test));
    ++expectationsMet_;
}

void Runner::checkInvariants() {
    for (auto invariant = invariants_.begin(); invariant != invariants_.end() && !finished_;) {
        const VisibleState visible = sample().visible;
        coverage_.hasExpectation |= emulator_.now() > invariant->since;
        if (!runLog_.holds(invariant->condition, visible)) {
            ++invariant;
            continue;
        }
        const Mismatch words = runLog_.describe(invariant->condition, visible);
        --expectationsMet_;
        fail(invariant->line, "expected never " + words.expected + ", but found " + words.found, true);
        // A playback continues after a failure, and should report it only once.
        invariant = invariants_.erase(invariant);
    }
}

void Runner::fail(std::int64_t line, std::string message, bool isInvariant) {
    const Failure failure{line, emulator_.now() - origin_, std::move(message), emulator_.face(),
                          isInvariant ? Failure::Kind::Never : Failure::Kind::Other};
    if (!reader_ && !isInvariant)
        loops_.clear();
    if (!firstFailure_)
        firstFailure_ = failure;
    finished_ = !hooks_.failed || !hooks_.failed(failure);
}

} // namespace serialglow
