#pragma once

#include "core/emulator/timeline.h"
#include "core/scenario/expectation_matcher.h"
#include "core/scenario/look_ahead.h"
#include "core/scenario/reader.h"
#include "core/scenario/replay_writer.h"

#include <functional>

namespace serialglow {

struct Failure {
    enum class Kind : std::uint8_t {
        Never,    ///< A `never` was broken.
        Untested, ///< Nothing has failed, but nothing could have failed.
        Steering, ///< The scenario could not bring the program to where it judges it.
        Other,
    };

    std::int64_t line = 0;          ///< 0 if the failure is not about one line.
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

    bool hasExpectation = false; ///< A `never` counts only after something could have broken it.
    std::int64_t firstNeverLine = 0;
    bool looksAtDisplay = false;
    bool looksAtLeds = false;
    bool sawLitLed = false;
    /// An `expect warning` or `expect hint` has matched a mistake in the firmware.
    bool sawProgramsMistake = false;
};

/// Runs one test case of a scenario on a Timeline. It never blocks, so the same code works in virtual time
/// and in real time, and while a host or firmware is sending. `act` throws InputError for a bad statement.
class Runner final : public Actor {
public:
    struct Hooks {
        /// Called for each failure, and returns whether to continue. Without this hook the first failure ends
        /// the run.
        std::function<bool(const Failure&)> failed{};
        /// If this is null, statements about buttons and LEDs are errors. The board must outlive the runner.
        BoardControls* board = nullptr;
        /// The name of the check. It is put before each caption, and the latest caption is put before a
        /// failure's message.
        std::string heading{};
        /// Plugs the host's port in or out. If it returns false, it is called again later. Without this hook
        /// there is no host.
        std::function<bool(bool)> plug{};
        /// Finds out whether the board's program ever does anything. This can take a moment.
        std::function<ProgramActivity()> probeProgram{};
        /// For --explore: it is armed before the first statement.
        std::optional<Fault> exploredFault{};
        /// Gets the steps up to the first failure, if it is not null.
        ReplayWriter* replay = nullptr;
        /// The timeline stops once before each `say`, so that the user can step by captions. No time passes.
        bool stopsBeforeCaptions = false;
    };

    /// Installs the scenario's display. The scenario's time 0 is the emulator's present time.
    Runner(ScenarioReader reader, Emulator& emulator, Hooks hooks);
    Runner(ScenarioReader reader, Emulator& emulator);
    /// A runner without a scenario, which gets its statements from `give`. A failed statement consumes no
    /// bytes or warnings, and ends the loops around it.
    Runner(Emulator& emulator, Hooks hooks);
    /// Releases the buttons that the scenario holds.
    ~Runner() override;
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;

    std::optional<Instant> nextDue() const override;
    void act() override { proceed(true); }
    bool watchesDisplay() const override { return !finished_ && (matcher_ || !invariants_.empty()); }

    /// Call between bytes that arrive together: see ExpectationMatcher::Sample.
    void checkMidBurst() { proceed(false); }

    /// Nothing runs until `begin` is called. That moment is then time 0.
    void holdBack() { isHeldBack_ = true; }
    void begin();
    void noteHostEnd(HostEnd end) { runLog_.noteHostEnd(end); }

    // These three are for a runner without a scenario.
    bool isIdle() const { return !reader_ && !outermost_; }
    void give(Statement statement);
    /// Drops the present statement. Call this after an InputError.
    void abandon();

    bool finished() const { return finished_; }
    /// The line of the running statement, or of the loop around it.
    std::int64_t line() const { return outermost_ ? outermost_->line : 0; }
    const std::optional<Failure>& firstFailure() const { return firstFailure_; }
    const RunLog& runLog() const { return runLog_; }
    const Coverage& coverage() const { return coverage_; }
    const Face& face() const { return emulator_.face(); }
    const LineFaults& faults() const { return emulator_.faults(); }
    /// How many bytes have entered the line on that side, from the first statement to the last.
    std::int64_t countOf(Fault::Side side) const;
    /// False for a section that may pass without an expectation.
    bool needsExpectation() const {
        return !reader_ || reader_->section().value_or(Section()).needsExpectation;
    }
    Duration elapsed() const { return emulator_.now() - origin_; }
    bool hasProgram() const { return hooks_.board != nullptr; }
    ProgramActivity probeProgram() const {
        return hooks_.probeProgram ? hooks_.probeProgram() : ProgramActivity();
    }
    std::int64_t expectationsMet() const { return expectationsMet_; }
    std::int64_t captionCount() const { return captionCount_; }
    bool isBeforeCaption() const { return isBeforeCaption_; }
    /// How far a failed run got.
    VariantSearch::Outcome outcome() const;

private:
    /// The latest `say` or `steer`. It lasts to the end of the `if` or the block that it stands in.
    struct Step {
        std::string caption;
        bool isSteering = false;
    };
    /// A loop, an `if` or a `do` whose body is running.
    struct Frame {
        const Statement* statement = nullptr;
        const std::vector<Statement>* body = nullptr;
        Step outside{};
        std::int64_t rounds = 0;
        std::size_t next = 0; ///< The index of the next statement in the body.
    };
    /// A look-ahead answers for every target, until something happens.
    struct KnownEffects {
        std::tuple<Tapper::Tap, Duration, Instant, std::int64_t> question;
        LookAhead answer;
    };
    /// A `never` that is in force.
    struct Invariant {
        std::int64_t line = 0;
        Never never;
        Instant since;
    };

    void proceed(bool isBurstComplete);
    bool hasNothingNew() const;
    bool loadStatement();
    void startStatement(const Statement& statement);
    // Each of these returns whether the statement is complete. If it is not, the function sets `due_`.
    bool run(const Statement& statement);
    bool run(const Send& send);
    bool run(const Press& press);
    bool run(const Taps& taps);
    bool run(const Expect& expect);
    bool run(const Remember& remember);
    bool run(const If& choice);
    bool run(const Repeat& repeat);
    bool run(const Action& action);
    bool run(const Plug& plug);
    /// Starts the body of an `if` or a `do`, or ends it if it has run.
    bool enterOrLeave(const Body& body);
    bool isBackFromBody() const { return !frames_.empty() && frames_.back().statement == statement_; }
    void startStep(std::string_view caption, bool isSteering);
    void returnToStep(Step step);
    std::string withValues(std::string_view text) const;
    bool waitUntil(Instant time);
    /// Whether the statement records what a program did, while a program is running that will do it again.
    bool isLeftToProgram() const { return statement_->sender == Sender::Program && hooks_.board != nullptr; }
    void add(const Never& never);
    void move(Button button, bool down);
    void noteForReplay(std::string statement) const;

    ExpectationMatcher::Sample sample() const;
    /// Only finds out whether it is met. `judge` also counts it as an expectation.
    ExpectationMatcher::Verdict evaluate(const Expect& expect);
    ExpectationMatcher::Verdict judge(const Expect& expect);
    bool hasEffect(const ExpectEffect& effect, Duration within);
    void failExpectation(const Expect& expect, const std::string& ending = "");
    void noteCoverage(const Expect& expect);
    void checkInvariants();
    void fail(std::int64_t line, const std::string& message, Failure::Kind kind = Failure::Kind::Other);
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
    std::int64_t seenChanges_ = -1;
    Step step_;
    std::int64_t captionCount_ = 0;
    bool isBeforeCaption_ = false;

    std::optional<Statement> outermost_;
    std::vector<Frame> frames_;
    const Statement* statement_ = nullptr; // Points into `outermost_`.
    Instant statementStart_;
    std::size_t partsDone_ = 0; // The characters sent so far, or 1 once a button is down.
    std::unique_ptr<ExpectationMatcher> matcher_;
    std::optional<Tapper> tapper_;
    std::optional<KnownEffects> effects_;
    std::vector<Invariant> invariants_;
    std::vector<Button> pressed_; // Every button that has ever been pressed.
    bool pressesMatter_ = false;  // False while the program has read no tap.
    bool invariantsNeedLeds_ = false;
    bool watchesLeds_ = false;
    Instant lastRoundAt_;
    int roundsAtOnce_ = 0;

    std::optional<LineFaults> faultsAtStart_; // A prompt at power-on comes before the first statement.
    std::optional<LineFaults> faultsAtEnd_;
    bool finished_ = false;
    std::optional<Failure> firstFailure_;
    std::int64_t expectationsMet_ = 0;
    Coverage coverage_;
};

} // namespace serialglow
