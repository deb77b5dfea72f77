#pragma once

#include "app/simulation/gdb_server.h"
#include "app/simulation/program_watcher.h"
#include "core/board/program_probe.h"

namespace serialglow {

/// A board that runs in real time, and loads its program again when one of its files is saved.
class BoardLink final : public SimulatedTarget {
public:
    /// Throws InputError for a bad file, and LinkError.
    BoardLink(FirmwareChoice choice, SimulationOwner& owner);

    void press(Button button, bool down) override { history().press(button, down); }
    void pressReset() override { history().pressReset(); }
    std::uint8_t litLeds() const override { return board().litLeds(); }
    void watchLeds(bool watched) override { board().watchLeds(watchesLeds_ = watched); }
    bool hasRead(Button button) const override { return board().hasRead(button); }
    void lookAhead(Listener& listener, const Trial& trial) override { board().lookAhead(listener, trial); }
    bool powerOn(const Settings& display, const std::vector<Assignment>& scenarios) override;
    const BoardSetup& setup() const override { return choice_.board; }
    ProgramActivity probeProgram() override;
    void setWiring(SwitchWiring wiring) override;
    void setBounceAndNoise(const BoardSetup& setup) override;

    DebugControl& debug() override;
    void setInspection(const BreakpointChoice* breakpoints) override;

    LinkStatus status() const override;
    BoardStatus boardStatus() const override;
    void flush() override;
    void finish() override { board().reportRepeats(); }
    void restart() override;
    bool isHalted() const override { return debugger().halt().has_value(); }
    void setHalted(bool halted) override;
    std::optional<Instant> nextWake(std::optional<Instant> nextStop, double speed) const override;

    std::optional<Instant> nextDue() const override { return debugger().nextDue(); }
    Instant runTowards(Instant limit) override { return debugger().runTowards(limit); }
    void act() override { debugger().act(); }
    void onDisplayEvent(const DisplayEvent& event) override;
    void onJump(const DisplayEvent& /*present*/) override { board().forgetRepeats(); }
    void onFork(Instant at) override { debugger().onFork(at); }

private:
    Board& board() const { return control_.board(); }
    Debugger& debugger() const { return control_.debugger(); }
    History& history() const { return debugger().history(); }
    bool isStepping() const { return isHalted() && debugger().halt() != Halt{Halt::Reason::Paused}; }
    void load(const std::shared_ptr<const OpenedProgram>& opened);
    void writeFlash(std::uint16_t address, const Bytes& bytes);
    std::shared_ptr<const MachineView> view() const;
    void reload(const std::shared_ptr<const OpenedProgram>& opened);
    void updateRemark();

    FirmwareChoice choice_;
    SimulationOwner& owner_;
    std::unique_ptr<ProgramProbe> probe_;
    SwitchPins wiring_;
    DebugControl control_;
    std::optional<GdbServer> gdb_;
    bool isInspected_ = false;
    bool watchesLeds_ = false;
    LedLevels leds_{};
    Instant repeatsDue_;
    QString remark_;
    std::shared_ptr<const OpenedProgram> failedBuild_;
    ProgramWatcher watcher_;
};

} // namespace serialglow
