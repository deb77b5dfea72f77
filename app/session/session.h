#pragma once

#include "app/session/opened_link.h"
#include "app/session/recordings.h"
#include "app/session/session_observer.h"
#include "app/session/stepper.h"

#include "core/scenario/control_interpreter.h"

namespace serialglow {

/// Runs an emulator in real time, joined to a link. It lives wholly on one thread, the I/O thread.
class Session final : private SimulationOwner {
public:
    /// The observer hears nothing until `setDisplay`, `restart` or `play`, so a link can be opened first.
    Session(const Settings& settings, SessionObserver& observer);
    ~Session() override;

    /// Closes the present link even if the new one throws LinkError or InputError.
    void setLink(const LinkOpener& open);
    /// For a link that needs nothing which the present one has. That stays if the new one throws.
    void replaceLink(const LinkOpener& open);
    LinkStatus linkStatus() const;
    BoardStatus boardStatus() const;
    /// Calls `work` at the present time. Does nothing if the link is not a simulated board.
    void withBoard(const std::function<void(SimulatedTarget&)>& work);

    /// The link stays open, so a host keeps its port. A simulated one starts again.
    void setDisplay(const Settings& settings);
    /// Starts the scenario, or else the display and a simulated host, from the beginning.
    void restart();
    /// The same, but a simulated host forgets all that a reset would keep, as at the start of a test.
    void restartAsNew();
    /// Throws InputError for a bad setting.
    void perform(const Action& action);
    /// As if a host had sent them all at once.
    void send(const Bytes& bytes);

    /// A referee plays only `testCase`. A simulated host stands aside while the scenario is the host.
    void play(ScenarioFile file, Playback::Role role, TestCase testCase = {});
    /// As the host, and paused there.
    void playToFirstByte(ScenarioFile file);
    /// Goes back to the display that was there before.
    void stopPlaying();
    void setLooping(bool looping);
    const Playback* playback() const { return playback_.get(); }

    /// Lets a patient referee begin without its host.
    void stopAwaitingHost();
    void noteHostEnd(HostEnd end);
    /// After a scenario that may have left its port unplugged. Throws LinkError.
    void plugBackIn();
    /// So that a verdict does not overtake bytes that the host has written already.
    void takeInWaitingBytes();
    bool isLinkBusy() const { return link_.port && link_.port->isBusy(); }

    /// Comes after `setLink` and before the display starts. The link must then stay.
    const ControlInterpreter& startControl(std::function<void(const ControlInterpreter::Answer&)> answer);
    void addControlLines(std::vector<std::string> lines);

    Stepper& stepper() { return stepper_; }

    /// Comes after `setLink`. `line` is that of the display which is to come. Throws InputError or
    /// SystemError.
    void startRecording(const RecordingChoice& choice, const LineFormat& line);
    /// `how` is one of the ways in which Recordings stop.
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
    bool isBoardDetached_ = false; // The link is off the timeline.
    std::optional<Playback::Role> playingRole_;
    std::unique_ptr<Playback> playback_;
    std::unique_ptr<ControlInterpreter> interpreter_;
    Recordings recordings_;
};

} // namespace serialglow
