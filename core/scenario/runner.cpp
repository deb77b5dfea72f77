#include "core/scenario/runner.h"

#include "core/face_text.h"

#include <utility>

namespace serialglow {

std::string Failure::report(std::string_view file) const {
    const std::string patience = waited > 0s ? " within " + durationText(waited) : "";
    return printable(file) + ":" + std::to_string(line) + ": expected " + mismatch.expected + patience +
           ", but found " + mismatch.found + " (at " + roundedText(time) + ")\n" + drawFace(face, "    ");
}

Runner::Runner(ScenarioReader reader, Emulator& emulator, Hooks hooks)
    : reader_(std::move(reader)), emulator_(emulator), hooks_(std::move(hooks)), origin_(emulator.now()),
      due_(origin_) {
    emulator_.addListener(evidence_);
    emulator_.install(reader_.openingSettings());
}

Runner::~Runner() {
    emulator_.removeListener(evidence_);
}

std::optional<Instant> Runner::nextDue() const {
    return finished_ ? std::nullopt : std::optional(due_);
}

bool Runner::watchesDisplay() const {
    return !finished_ && statement_ && std::holds_alternative<Expect>(statement_->body) &&
           emulator_.now() >= statementStart_;
}

bool Runner::loadStatement() {
    statement_ = reader_.next();
    if (!statement_) {
        finished_ = true;
        return false;
    }
    statementStart_ = statement_->at ? origin_ + *statement_->at : emulator_.now();
    if (statementStart_ < emulator_.now())
        throw pastTimeError(statementStart_ - origin_, emulator_.now() - origin_, statement_->line);
    if (emulator_.now() - origin_ > longestDuration)
        throw InputError("the scenario runs past the limit of 10000h", statement_->line);
    partsDone_ = 0;
    return true;
}

void Runner::proceed(bool mayFail) {
    while (!finished_ && (statement_ || loadStatement()) && waitUntil(statementStart_)) {
        const Statement& statement = statement_.value();
        evidence_.setLine(statement.line);
        const bool complete =
            std::visit(Overloaded{
                           [&](const Send& send) { return run(send); },
                           [&](const Wait& wait) { return waitUntil(statementStart_ + wait.duration); },
                           [&](const Press& press) { return run(press); },
                           [&](const Reset&) {
                               board("reset needs a program to start again").pressReset();
                               return true;
                           },
                           [&](const Expect& expect) { return run(expect, mayFail); },
                           [&](const Action& action) {
                               emulator_.perform(action);
                               return true;
                           },
                       },
                       statement.body);
        if (!complete)
            return;
        statement_.reset();
    }
}

bool Runner::waitUntil(Instant time) {
    due_ = time;
    return emulator_.now() >= time;
}

bool Runner::run(const Send& send) {
    if (partsDone_ == send.symbols.size())
        return true;
    const auto arrival = [&](std::size_t index) {
        const auto count =
            statement_.value().at ? 0 : static_cast<std::int64_t>(std::min(index + 1, send.symbols.size()));
        return statementStart_ + emulator_.line().timeOfCharacters(count);
    };
    // One symbol at each stop of the timeline, so that a player can step a byte at a time.
    if (waitUntil(arrival(partsDone_))) {
        evidence_.setSending(&statement_.value());
        emulator_.receive(send.symbols[partsDone_++]);
        evidence_.setSending(nullptr);
        due_ = arrival(partsDone_);
    }
    return false;
}

BoardControls& Runner::board(const char* need) const {
    if (hooks_.board == nullptr)
        throw InputError(std::string(need) + "; run it with test --firmware FILE", statement_.value().line);
    return *hooks_.board;
}

bool Runner::run(const Press& press) {
    BoardControls& controls = board("press needs a program to press buttons for");
    if (std::exchange(partsDone_, 1) == 0)
        controls.press(press.button, true);
    if (!waitUntil(statementStart_ + press.duration))
        return false;
    controls.press(press.button, false);
    return true;
}

bool Runner::run(const Expect& expect, bool mayFail) {
    if (const auto mismatch = evidence_.check(expect, emulator_.face())) {
        if (!waitUntil(statementStart_ + expect.within) || !mayFail)
            return false;
        const Failure failure{statement_.value().line, emulator_.now() - origin_, expect.within, *mismatch,
                              emulator_.face()};
        if (!firstFailure_)
            firstFailure_ = failure;
        finished_ = !hooks_.failed || !hooks_.failed(failure);
    } else {
        ++expectationsMet_;
    }
    evidence_.settle(expect);
    return true;
}

} // namespace serialglow
