#pragma once

#include "app/files/scenario_file.h"
#include "app/links/port_link.h"
#include "app/session/session_observer.h"
#include "core/scenario/verdict.h"

namespace serialglow {

/// What a scenario can do to a port or a board. Each may be null.
Runner::Hooks hooksFor(PortLink* port, SimulatedTarget* board);

/// A scenario that runs in real time. It keeps the mistakes in its file from the event loop, and can loop.
class Playback final : public Actor {
public:
    enum class Role : std::uint8_t {
        /// It has the display to itself, or shares it with a program. It plays every check, and without
        /// checks it plays on past a failed expectation.
        Host,
        Verify,             ///< It judges a real host by one part, and ends at the first failure.
        VerifyAfterConnect, ///< The same, but its time begins only when the host comes.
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
    /// So far, if it has not finished.
    bool hasFailed() const;
    /// Null if the file could not be read at all.
    const Runner* runner() const { return runner_.get(); }
    /// The mistake in the file that ended it, with its place.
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
    /// Moves `testCase_` on, and says whether there is one.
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

    std::optional<VariantSearch> search_; // At the present check.
    bool hasLooseWires_ = false;
    Failure furthest_;
    std::vector<std::size_t> failedChecks_;
};

} // namespace serialglow
