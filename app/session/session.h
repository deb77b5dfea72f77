#pragma once

#include "app/session/opened_link.h"
#include "app/session/recordings.h"
#include "app/session/session_observer.h"
#include "app/session/stepper.h"

#include "core/scenario/control_interpreter.h"

namespace serialglow {

/// Runs an emulator in real time, connected to a link. Use it only from one thread, the I/O thread.
class Session final : private SimulationOwner {
public:
    /// The observer gets no calls until `setDisplay`, `restart` or `play`, so a link can be opened first.
    Session(const Settings& settings, SessionObserver& observer);
    ~Session() override;

    /// Closes the present link even if the new one throws LinkError or InputError.
    void setLink(const LinkOpener& open);
    /// Opens the new link before closing the present one, so the present one stays if the new one throws. The
    /// two must not need the same port.
    void replaceLink(const LinkOpener& open);
    LinkStatus linkStatus() const;
    BoardStatus boardStatus() const;
    /// Calls `work` at the present time. Does nothing if the link is not a port.
    void withPort(void (PortLink::*work)());
    /// Calls `work` at the present time. Does nothing if the link is not a simulated board.
    void withBoard(const std::function<void(SimulatedTarget&)>& work);

    /// The link stays open, so a host keeps its port. A simulated board restarts.
    void setDisplay(const Settings& settings);
    /// Restarts the scenario. If none is playing, restarts the display and a simulated board.
    void restart();
    /// Like `restart`, but a simulated board is powered on anew, as at the start of a test.
    void restartAsNew();
    /// Throws InputError for a bad setting.
    void perform(const Action& action);
    /// Gives the display the bytes as if a host had sent them all at once.
    void send(const Bytes& bytes);

    /// The Verify roles play only `testCase`. A simulated board is detached while the scenario sends the
    /// bytes itself.
    void play(ScenarioFile file, Playback::Role role, TestCase testCase = {});
    /// Plays the scenario as the host, and pauses at its first byte.
    void playToFirstByte(ScenarioFile file);
    /// Goes back to the display that was there before.
    void stopPlaying();
    void setLooping(bool looping);
    const Playback* playback() const { return playback_.get(); }

    /// Starts a VerifyAfterConnect scenario although no host has connected.
    void stopAwaitingHost();
    void noteHostEnd(HostEnd end);
    /// Call this after a scenario that may have left its port unplugged. Throws LinkError.
    void plugBackIn();
    /// Call this before judging, so that the verdict includes the bytes that the host has already written.
    void takeInWaitingBytes();
    bool isLinkBusy() const { return link_.port && link_.port->isBusy(); }
    /// Whether a fault still keeps bytes from the display.
    bool hasLateBytes() const { return emulator_.faults().holdsBytes(); }

    /// Call this after `setLink` and before the display starts. The link must not be changed afterwards.
    const ControlInterpreter& startControl(std::function<void(const ControlInterpreter::Answer&)> answer);
    void addControlLines(std::vector<std::string> lines);

    /// Call this before the display starts. Time then runs that many times as fast as the wall clock.
    void setUsualSpeed(double speed) { pacer_.setUsualSpeed(speed); }
    Stepper& stepper() { return stepper_; }

    /// Call this after `setLink`. `line` is the format of the display that will be installed. Throws
    /// InputError or SystemError.
    void startRecording(const RecordingChoice& choice, const LineFormat& line);
    /// `how` is one of the functions of Recordings that end a file.
    void stopRecording(void (Recordings::*how)());

    const Settings& settings() const { return emulator_.settings(); }
    const Face& face() const { return emulator_.face(); }

private:
    Emulator& emulator() override { return emulator_; }
    void syncToWallClock() override { pacer_.syncToWallClock(); }
    void syncBeforeInput(Duration margin) override { pacer_.syncBeforeInput(margin); }
    bool isRunningLate() const override { return pacer_.isRunningLate(); }
    void yieldToHost() override;
    bool servesHost() const override;
    bool isJudging() const override { return playback_ || interpreter_; }
    void afterCharacter() override;
    void followRestart() override;
    void flushAndReschedule() override;
    void notice(const Notice& notice) override { observer_.onNotice(notice); }
    void resumeTime(Duration headStart) override;
    void endScenario() override;

    std::optional<Instant> deadline() const;
    void startObserving();
    void installChosen();
    void restartDisplayAndBoard();
    void endPlayback();
    void closeLink();
    void joinLink();
    void leaveLink();
    Link* activeLink() const { return isBoardDetached_ ? nullptr : link_.get(); }
    SimulatedTarget* activeBoard() const { return isBoardDetached_ ? nullptr : link_.board.get(); }
    bool isCable() const { return link_.port && link_.port->isCable(); }
    SessionStatus status() const;

    SessionObserver& observer_;
    bool observed_ = false;
    Settings chosen_;
    Emulator emulator_;
    Pacer pacer_;
    Stepper stepper_;
    bool looping_ = false;
    OpenedLink link_;
    bool isBoardDetached_ = false; // The board is off the timeline while a scenario is the host.
    std::optional<Playback::Role> playingRole_;
    std::optional<BoardSetup> playedBoard_; // A recording keeps it even if no program runs.
    std::unique_ptr<Playback> playback_;
    std::unique_ptr<ControlInterpreter> interpreter_;
    Recordings recordings_;
};

} // namespace serialglow
