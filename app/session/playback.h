#pragma once

#include "app/files/scenario_file.h"
#include "app/links/port_link.h"
#include "app/session/session_observer.h"
#include "core/scenario/test_case_order.h"
#include "core/scenario/verdict.h"

namespace serialglow {

/// What a scenario can do to a port or a board. Each may be null.
Runner::Hooks hooksFor(PortLink* port, SimulatedTarget* board);

/// Plays a scenario in real time, once or in a loop. It catches the errors in the file, so that no exception
/// reaches the event loop.
class Playback final : public Actor {
public:
    enum class Role : std::uint8_t {
        /// The scenario takes the place of a host, or runs beside a program. Every check is played. A
        /// scenario without checks continues after a failed expectation.
        Host,
        Verify, ///< The scenario judges a real host by one test case, and ends at the first failure.
        VerifyAfterConnect, ///< Like Verify, but the scenario starts only when the host connects.
    };

    /// Installs the scenario's display. `port` and `board` may be null, and must outlive this object.
    Playback(ScenarioFile file, Role role, TestCase testCase, Emulator& emulator, PortLink* port,
             SimulatedTarget* board, std::function<void(const Notice&)> notice);

    void restart();
    void setLooping(bool looping) { looping_ = looping; }
    void checkMidBurst();
    void noteHostHasCome();
    void noteHostEnd(HostEnd end);

    QString title() const { return file_.title(); }
    PlaybackProgress progress() const;
    bool finished() const { return error_ || (endedAt_ && !looping_); }
    /// Like `finished`, but also between two rounds of a loop.
    bool hasEnded() const { return error_ || endedAt_; }
    /// The time since the present test case began.
    Duration elapsed() const { return runner_ ? runner_->elapsed() : Duration(); }
    bool isBeforeCaption() const { return runner_ && runner_->isBeforeCaption(); }
    /// Whether it has failed so far.
    bool hasFailed() const;
    /// Null if the file could not be read at all.
    const Runner* runner() const { return runner_.get(); }
    /// The error in the file that ended the playback, with its file and line.
    const std::optional<std::string>& error() const { return error_; }

    std::optional<Instant> nextDue() const override;
    void act() override;
    bool watchesDisplay() const override { return true; }

private:
    template <typename Work>
    void guarded(Work work);
    bool continuesAfterFailure() const;
    std::optional<Failure> judgeTestCase() const;
    void begin();
    void startTestCase();
    /// Advances `testCase_`, and returns whether there is another test case.
    bool finishTestCase();
    void reportFailure(const Failure& failure) const;
    void reportPoints() const;

    ScenarioFile file_;
    Role role_;
    TestCase testCase_;
    Emulator& emulator_;
    PortLink* port_;
    SimulatedTarget* board_;
    std::function<void(const Notice&)> notice_;
    std::unique_ptr<Runner> runner_;
    std::optional<std::string> error_;
    bool looping_ = false;
    std::optional<Instant> nextTestCaseAt_;
    std::optional<Instant> endedAt_;

    Preparation preparation_;
    std::optional<TestCaseOrder> order_; // Of the present check.
    bool hasLooseWires_ = false;
    Failure furthest_;
    std::vector<std::size_t> failedChecks_;
};

} // namespace serialglow
