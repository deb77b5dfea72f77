#include "core/scenario/runner.h"

#include "core/emulator/face_text.h"
#include "core/scenario/writer.h"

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
    due_ = emulator_.now();
    startStatement(outermost_.emplace(std::move(statement)));
}

void Runner::abandon() {
    frames_.clear();
    matcher_.reset();
    tapper_.reset();
    statement_ = nullptr;
    outermost_.reset();
    watchLeds(false);
}

VariantSearch::Outcome Runner::outcome() const {
    return {firstFailure_ ? firstFailure_->line : std::numeric_limits<std::int64_t>::max(), expectationsMet_,
            pressesMatter_};
}

std::int64_t Runner::countOf(Fault::Side side) const {
    return faultsAtStart_
               ? (faultsAtEnd_ ? *faultsAtEnd_ : faults()).count(side) - faultsAtStart_->count(side)
               : 0;
}

bool Runner::loadStatement() {
    if (!frames_.empty()) {
        // After a body its own statement comes again. A loop then decides on another round.
        Frame& frame = frames_.back();
        startStatement(frame.next < frame.body->size() ? (*frame.body)[frame.next++] : *frame.statement);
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
    statementStart_ = statement_->at && frames_.empty() ? origin_ + *statement_->at : emulator_.now();
    if (statementStart_ < emulator_.now())
        throw pastTimeError(statementStart_ - origin_, emulator_.now() - origin_, statement_->line);
    if (emulator_.now() - origin_ > longestDuration)
        throw InputError("the scenario runs past the limit of 10000h", statement_->line);
    partsDone_ = 0;
}

/// A program that keeps the line full stops the timeline at every byte, and most bytes change nothing.
bool Runner::hasNothingNew() const {
    return statement_ != nullptr && emulator_.now() < due_ && seenChanges_ == runLog_.changeCount() &&
           !watchesLeds_ && (coverage_.hasExpectation || invariants_.empty());
}

void Runner::proceed(bool isBurstComplete) {
    if (isHeldBack_)
        return;
    if (!faultsAtStart_)
        faultsAtStart_ = faults();
    if (isBurstComplete && isBurstComplete_ && hasNothingNew())
        return;
    isBurstComplete_ = isBurstComplete;
    seenChanges_ = runLog_.changeCount();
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
                              if (replaysProgram) {
                                  emulator_.perform(each, Sender::Program);
                              } else {
                                  board("hold and release need a program to press buttons for");
                                  pressesMatter_ = true;
                                  move(each.button, each.down);
                              }
                              return true;
                          },
                          [&](const Reset& reset) {
                              if (replaysProgram)
                                  emulator_.perform(reset, Sender::Program);
                              else
                                  board("reset needs a program to start again").pressReset();
                              noteForReplay(statementText(reset));
                              return true;
                          },
                          [&](const Never& never) {
                              add(never);
                              return true;
                          },
                          [&](const Call& call) { return enterOrLeave(call.body); },
                          [&](const Recall& recall) {
                              for (const auto& [name, value] : recall.values)
                                  runLog_.remember(name, value);
                              returnToStep(step_.isSteering ? Step() : step_);
                              return true;
                          },
                          [&](const Steer& steer) {
                              startStep(steer.caption, true);
                              return true;
                          },
                          [&](const Fail& each) {
                              noteForReplay("fail " + quotedText(withValues(each.message)));
                              fail(statement.line, printable(withValues(each.message)));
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
        if (const UartChar next = send.characters[partsDone_]; hooks_.replay != nullptr)
            noteForReplay(next.error == LineError::None ? "send " + hexText(next.byte) : lineErrorText(next));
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
    const bool isWarning = std::holds_alternative<LinkWarning>(action);
    if (const auto* caption = std::get_if<Caption>(&action)) {
        isBeforeCaption_ = hooks_.stopsBeforeCaptions && !isBeforeCaption_;
        if (isBeforeCaption_)
            return false;
        ++captionCount_;
        startStep(caption->text, false);
    } else if (!isWarning || !isLeftToProgram()) {
        emulator_.perform(action, isWarning ? statement_->sender : Sender::Other);
        noteForReplay(statementText(action));
    }
    return true;
}

std::string Runner::withValues(std::string_view text) const {
    return withPlaceholdersFilled(text, [&](const std::string& name) {
        const auto found = runLog_.values().find(name);
        return found != runLog_.values().end() ? std::optional(found->second.text()) : std::nullopt;
    });
}

void Runner::startStep(std::string_view caption, bool isSteering) {
    const std::string text = withValues(caption);
    step_ = {isSteering || !hooks_.heading.empty() ? text : "", isSteering};
    emulator_.perform(Caption{hooks_.heading.empty() ? text : hooks_.heading + ". " + text});
    if (hooks_.replay != nullptr)
        hooks_.replay->addCaption(elapsed(), text, isSteering);
}

void Runner::returnToStep(Step step) {
    if (hooks_.replay != nullptr && step.isSteering != step_.isSteering)
        hooks_.replay->addCaption(elapsed(), step.caption, step.isSteering);
    step_ = std::move(step);
}

void Runner::noteForReplay(std::string statement) const {
    if (hooks_.replay != nullptr)
        hooks_.replay->add(elapsed(), std::move(statement));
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

void Runner::move(Button button, bool down) {
    hooks_.board->press(button, down);
    noteForReplay(statementText(MoveButton{button, down}));
    if (std::ranges::count(pressed_, button) == 0)
        pressed_.push_back(button);
}

bool Runner::run(const Press& press) {
    board("press needs a program to press buttons for");
    pressesMatter_ = true;
    if (std::exchange(partsDone_, 1) == 0)
        move(press.button, true);
    if (!waitUntil(statementStart_ + press.duration))
        return false;
    move(press.button, false);
    return true;
}

bool Runner::run(const Taps& taps) {
    const BoardControls& controls = board("tap needs a program to press buttons for");
    if (!tapper_) {
        const VisibleState visible = sample().visible;
        const std::optional<Value> count =
            taps.count ? taps.count->evaluate(runLog_.contextOf(visible)) : Value{1};
        if (taps.count && (!count || count->amount < 0 || count->amount > Taps::most)) {
            fail(statement_->line,
                 "expected 0 to 1000 taps, but found " + runLog_.foundText(*taps.count, visible),
                 Failure::Kind::Steering);
            return true;
        }
        tapper_.emplace(taps.tap, count.value_or(Value()).amount, emulator_.now());
    }
    const std::optional<Instant> due =
        tapper_->act(controls, emulator_.now(), [&](bool down) { move(taps.tap.button, down); });
    pressesMatter_ |= tapper_->wasRead();
    if (due)
        return waitUntil(*due);
    tapper_.reset();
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
            {emulator_.face(), watchesLeds_ ? hooks_.board->litLeds() : std::uint8_t{0}, elapsed()},
            isBurstComplete_};
}

bool Runner::hasEffect(const ExpectEffect& effect, Duration within) {
    BoardControls& controls = board("affects needs a program to press buttons for");
    const std::tuple question(effect.tap, within, emulator_.now(), runLog_.eventCount());
    if (!effects_ || effects_->question != question)
        effects_ = {question, LookAhead(controls, emulator_, effect.tap, within)};
    pressesMatter_ |= effects_->answer.wasRead();
    return effects_->answer.affects(effect.target);
}

ExpectationMatcher::Verdict Runner::evaluate(const Expect& expect) {
    using enum ExpectationMatcher::Verdict;
    if (const auto* effect = std::get_if<ExpectEffect>(&expect.claim))
        return hasEffect(*effect, expect.within) != effect->isNegated ? Met : Missed;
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
    return verdict;
}

ExpectationMatcher::Verdict Runner::judge(const Expect& expect) {
    const ExpectationMatcher::Verdict verdict = evaluate(expect);
    if (verdict == ExpectationMatcher::Verdict::Met && !std::holds_alternative<ExpectEffect>(expect.claim)) {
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

void Runner::failExpectation(const Expect& expect, const std::string& ending) {
    if (hooks_.replay != nullptr)
        hooks_.replay->addWithValues(statementStart_ - origin_, "expect " + expect.source, runLog_.values());
    if (const auto* effect = std::get_if<ExpectEffect>(&expect.claim))
        fail(statement_->line,
             "expected " + effect->tap.button.name() + (effect->isNegated ? " not" : "") + " to change " +
                 effect->target.name() + (effect->isNegated ? ", but it did" : ", but it did not") + ending,
             Failure::Kind::Steering);
    else
        fail(statement_->line, matcher_->whyMissed(sample()) + ending);
}

bool Runner::run(const Expect& expect) {
    const ExpectationMatcher::Verdict verdict = judge(expect);
    if (verdict == ExpectationMatcher::Verdict::Open)
        return false;
    if (verdict == ExpectationMatcher::Verdict::Missed)
        failExpectation(expect);
    const bool hasConsumed =
        (reader_ || verdict == ExpectationMatcher::Verdict::Met) && runLog_.consume(expect);
    // What a later expectation finds depends on this one.
    if (hasConsumed && verdict == ExpectationMatcher::Verdict::Met && hooks_.replay != nullptr)
        hooks_.replay->add(statementStart_ - origin_, "expect " + expect.source);
    return true;
}

bool Runner::run(const Remember& remember) {
    if (evaluate(remember.whenReadable) == ExpectationMatcher::Verdict::Open)
        return false;
    const VisibleState visible = sample().visible;
    if (const std::optional<Value> value = remember.value().evaluate(runLog_.contextOf(visible))) {
        runLog_.remember(remember.name, *value);
        return true;
    }
    if (hooks_.replay != nullptr)
        hooks_.replay->addWithValues(statementStart_ - origin_,
                                     "remember " + remember.name + " = " + remember.whenReadable.source,
                                     runLog_.values());
    fail(statement_->line, "expected " + remember.value().source + " to be " +
                               (remember.value().kind == ValueKind::Time ? "a time" : "a number") +
                               ", but found " + runLog_.foundText(remember.value(), visible));
    return true;
}

bool Runner::enterOrLeave(const Body& body) {
    if (!isBackFromBody()) {
        frames_.push_back({statement_, body.get(), step_});
        return true;
    }
    returnToStep(std::move(frames_.back().outside));
    frames_.pop_back();
    return true;
}

bool Runner::run(const If& choice) {
    using enum ExpectationMatcher::Verdict;
    const ExpectationMatcher::Verdict verdict = isBackFromBody() ? Met : evaluate(*choice.condition);
    return verdict != Open && enterOrLeave(verdict == Met ? choice.body : choice.otherwise);
}

bool Runner::run(const Repeat& repeat) {
    constexpr int mostRoundsAtOnce = 10'000;
    using enum ExpectationMatcher::Verdict;
    if (!isBackFromBody())
        frames_.push_back({statement_, repeat.body.get()});
    Frame& loop = frames_.back();
    const bool hasRoundsLeft = loop.rounds < repeat.count;
    const bool isUntil = repeat.condition && !repeat.isWhile;
    ExpectationMatcher::Verdict verdict = Missed;
    if (isUntil)
        verdict = judge(*repeat.condition);
    else if (repeat.isWhile && hasRoundsLeft)
        verdict = evaluate(*repeat.condition);
    if (verdict == Open)
        return false;
    if (hasRoundsLeft && (verdict == Met) == repeat.isWhile) {
        ++loop.rounds;
        loop.next = 0;
        roundsAtOnce_ =
            std::exchange(lastRoundAt_, emulator_.now()) == emulator_.now() ? roundsAtOnce_ + 1 : 1;
        if (roundsAtOnce_ > mostRoundsAtOnce)
            throw InputError("the loop repeats more than the limit of 10,000 times while no time passes; "
                             "put a wait in it",
                             statement_->line);
        return true;
    }
    if (isUntil && verdict == Missed)
        failExpectation(*repeat.condition, ", after " + counted(repeat.count, "round"));
    if (!frames_.empty())
        frames_.pop_back();
    return true;
}

void Runner::add(const Never& never) {
    watchLeds(never.condition.needsLeds());
    invariantsNeedLeds_ = invariantsNeedLeds_ || never.condition.needsLeds();
    const auto isSame = [&](const Invariant& each) {
        return each.line == statement_->line && each.never.source == never.source;
    };
    if (!frames_.empty() && std::ranges::any_of(invariants_, isSame))
        return;
    if (invariants_.size() == mostNevers)
        throw InputError("there are more than the limit of 1000 never lines at once", statement_->line);
    runLog_.watchFor(never.condition);
    invariants_.push_back({statement_->line, never, emulator_.now()});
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
        if (!runLog_.holds(invariant->never.condition, visible)) {
            ++invariant;
            continue;
        }
        const Mismatch words = runLog_.describe(invariant->never.condition, visible);
        --expectationsMet_;
        if (hooks_.replay != nullptr)
            hooks_.replay->addWithValues(invariant->since - origin_, "never " + invariant->never.source,
                                         runLog_.values());
        fail(invariant->line, "expected never " + words.expected + ", but found " + words.found,
             Failure::Kind::Never);
        // A playback continues after a failure, and should report it only once.
        invariant = invariants_.erase(invariant);
    }
}

void Runner::fail(std::int64_t line, const std::string& message, Failure::Kind kind) {
    const Section section = reader_ ? reader_->section().value_or(Section()) : Section();
    if (kind == Failure::Kind::Other && (step_.isSteering || section.isPreparation))
        kind = Failure::Kind::Steering;
    std::string text =
        kind == Failure::Kind::Steering ? "The program could not be steered, so it was not judged. " : "";
    text += (section.caseName.empty() ? "" : printable(section.caseName) + ". ") +
            (step_.caption.empty() ? "" : printable(step_.caption) + ": ") + message;
    const Failure failure{line, elapsed(), std::move(text), emulator_.face(), kind};
    if (!reader_ && kind != Failure::Kind::Never)
        frames_.clear();
    if (!firstFailure_)
        firstFailure_ = failure;
    finished_ = !hooks_.failed || !hooks_.failed(failure);
}

} // namespace serialglow
