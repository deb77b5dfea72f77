#pragma once

#include "core/scenario/evidence.h"
#include "core/scenario/reader.h"
#include "core/timeline.h"

#include <functional>

namespace serialglow {

struct Failure {
    std::int64_t line = 0;
    Duration time{}; ///< Since the scenario started.
    Duration waited{};
    Mismatch mismatch;
    Face face;

    /// "FILE:LINE: expected ..., but found ...", then the face drawn in text.
    std::string report(std::string_view file) const;
};

/// Carries out a scenario on a Timeline. It never waits itself, so the same code serves virtual time, real
/// time, and a host or firmware that sends in between. A bad statement throws InputError from `act`.
class Runner final : public Actor {
public:
    struct Hooks {
        /// Says whether to go on. Without it the first failure ends the run.
        std::function<bool(const Failure&)> failed;
        /// Without one, `press` and `reset` are errors.
        BoardControls* board;
    };

    /// Installs the scenario's display; its time 0 is the emulator's present.
    Runner(ScenarioReader reader, Emulator& emulator, Hooks hooks = {});
    ~Runner() override;
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;

    std::optional<Instant> nextDue() const override;
    void act() override { proceed(true); }
    bool watchesDisplay() const override;

    /// Call between bytes that arrive together: a face that lasts for one byte can meet an expectation,
    /// but none fails until all of them are in.
    void glance() { proceed(false); }

    bool finished() const { return finished_; }
    const std::optional<Failure>& firstFailure() const { return firstFailure_; }
    const Evidence& evidence() const { return evidence_; }
    std::int64_t expectationsMet() const { return expectationsMet_; }

private:
    void proceed(bool mayFail);
    bool loadStatement();
    // Each says whether the statement is complete, and otherwise sets `due_`.
    bool run(const Send& send);
    bool run(const Press& press);
    bool run(const Expect& expect, bool mayFail);
    bool waitUntil(Instant time);
    BoardControls& board(const char* need) const;

    ScenarioReader reader_;
    Emulator& emulator_;
    Hooks hooks_;
    Evidence evidence_;
    Instant origin_;
    Instant due_;
    std::optional<Statement> statement_;
    Instant statementStart_;
    std::size_t partsDone_ = 0; // Symbols sent, or 1 once a button is down.
    bool finished_ = false;
    std::optional<Failure> firstFailure_;
    std::int64_t expectationsMet_ = 0;
};

} // namespace serialglow
