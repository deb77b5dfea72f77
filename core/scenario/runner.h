#pragma once

#include "core/emulator/timeline.h"
#include "core/scenario/expectation_matcher.h"
#include "core/scenario/reader.h"

#include <functional>

namespace serialglow {

struct Failure {
    enum class Kind : std::uint8_t {
        Never,    ///< A `never` was broken.
        Untested, ///< Nothing has failed, but nothing could have failed.
        Other,
    };

    std::int64_t line = 0;          ///< 0 if no one line is at fault.
    std::optional<Duration> time{}; ///< Since the scenario started.
    std::string message;            ///< "expected ..., but found ..."
    Face face;
    Kind kind = Kind::Other;
    /// If an unexpected warning is the cause: its index in `RunLog::unexpectedWarnings`.
    std::optional<std::size_t> warningIndex{};

    /// "FILE:LINE: MESSAGE (at TIME)", then the face drawn in text.
    std::string report(std::string_view file) const;
};

/// What the expectations that were met so far have looked at.
struct Coverage {
    void noteSubject(bool isLed, bool isWarning) {
        looksAtLeds |= isLed;
        looksAtDisplay |= !isLed && !isWarning;
    }

    bool hasExpectation = false; ///< A `never` counts once something could have broken it.
    std::int64_t firstNeverLine = 0;
    bool looksAtDisplay = false;
    bool looksAtLeds = false;
    bool sawLitLed = false;
    bool sawProgramsMistake = false; ///< An `expect warning` or `expect hint` has named one.
};

/// Carries out one part of a scenario on a Timeline. It never waits itself, so the same code serves virtual
/// time, real time, and a host or firmware that sends in between. A bad statement throws InputError from
/// `act`.
class Runner final : public Actor {
public:
    struct Hooks {
        /// Says whether to go on. Without it the first failure ends the run.
        std::function<bool(const Failure&)> failed{};
        /// Without one, buttons and LEDs are errors. It must outlive the runner.
        BoardControls* board = nullptr;
        /// For a check: it leads each caption, and the latest caption leads a failure's message.
        std::string heading{};
        /// Plugs the host's port in or out, or gives false to be asked again. Without it there is no host.
        std::function<bool(bool)> plug{};
        /// With a board: finds out whether its program ever does anything. It may take a moment.
        std::function<ProgramActivity()> probeProgram{};
    };

    /// Installs the scenario's display; its time 0 is the emulator's present.
    Runner(ScenarioReader reader, Emulator& emulator, Hooks hooks);
    Runner(ScenarioReader reader, Emulator& emulator);
    /// For statements that are given one by one. One that fails uses nothing up, and ends the loops around
    /// it.
    Runner(Emulator& emulator, Hooks hooks);
    /// Lets go of the buttons.
    ~Runner() override;
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;

    std::optional<Instant> nextDue() const override;
    void act() override { proceed(true); }
    bool watchesDisplay() const override { return !finished_ && (matcher_ || !invariants_.empty()); }

    /// Call between bytes that arrive together: see ExpectationMatcher::Sample.
    void checkMidBurst() { proceed(false); }

    /// Nothing is carried out until `begin`, which is then time 0.
    void holdBack() { isHeldBack_ = true; }
    void begin();
    void noteHostEnd(HostEnd end) { runLog_.noteHostEnd(end); }

    // Without a scenario.
    bool isIdle() const { return !reader_ && !outermost_; }
    void give(Statement statement);
    /// After an InputError.
    void abandon();

    bool finished() const { return finished_; }
    /// Of the statement under way, or of the loop around it.
    std::int64_t line() const { return outermost_ ? outermost_->line : 0; }
    const std::optional<Failure>& firstFailure() const { return firstFailure_; }
    const RunLog& runLog() const { return runLog_; }
    const Coverage& coverage() const { return coverage_; }
    const Face& face() const { return emulator_.face(); }
    bool hasProgram() const { return hooks_.board != nullptr; }
    ProgramActivity probeProgram() const {
        return hooks_.probeProgram ? hooks_.probeProgram() : ProgramActivity();
    }
    std::int64_t expectationsMet() const { return expectationsMet_; }
    /// For a run that has failed, whether by an expectation or after its last line.
    VariantSearch::Outcome outcome() const;

private:
    struct Loop {
        const Statement* statement = nullptr;
        std::int64_t rounds = 0;
        std::size_t next = 0; ///< In its body.
    };
    /// A `never` that is in force.
    struct Invariant {
        std::int64_t line = 0;
        Condition condition;
        Instant since;
    };

    void proceed(bool isBurstComplete);
    bool loadStatement();
    void startStatement(const Statement& statement);
    // Each says whether the statement is complete, and otherwise sets `due_`.
    bool run(const Statement& statement);
    bool run(const Send& send);
    bool run(const Press& press);
    bool run(const Expect& expect);
    bool run(const Repeat& repeat);
    bool run(const Action& action);
    bool run(const Plug& plug);
    bool waitUntil(Instant time);
    /// Whether the statement tells what a program did, and one is there to do it again.
    bool isLeftToProgram() const { return statement_->sender == Sender::Program && hooks_.board != nullptr; }
    void add(const Never& never);
    void move(Button button, bool down, const char* need);

    ExpectationMatcher::Sample sample() const;
    ExpectationMatcher::Verdict judge(const Expect& expect);
    std::string whyMissed() const;
    void noteCoverage(const Expect& expect);
    void checkInvariants();
    void fail(std::int64_t line, std::string message, bool isInvariant = false);
    void watchLeds(bool needed);
    BoardControls& board(const char* need) const;

    std::optional<ScenarioReader> reader_;
    Emulator& emulator_;
    Hooks hooks_;
    RunLog runLog_;
    Instant origin_;
    Instant due_;
    bool isBurstComplete_ = true;
    bool isHeldBack_ = false;
    std::string caption_;

    std::optional<Statement> outermost_;
    std::vector<Loop> loops_;
    const Statement* statement_ = nullptr; // It lies in `outermost_`.
    Instant statementStart_;
    std::size_t partsDone_ = 0; // Symbols sent, or 1 once a button is down.
    std::unique_ptr<ExpectationMatcher> matcher_;
    std::vector<Invariant> invariants_;
    std::vector<Button> pressed_; // All that ever were.
    bool invariantsNeedLeds_ = false;
    bool watchesLeds_ = false;
    Instant lastRoundAt_;
    int roundsAtOnce_ = 0;

    bool finished_ = false;
    std::optional<Failure> firstFailure_;
    std::int64_t expectationsMet_ = 0;
    Coverage coverage_;
};

} // namespace serialglow
