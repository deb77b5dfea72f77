#pragma once

#include "app/links/link.h"
#include "app/session/notice.h"
#include "core/board/run_state.h"
#include "core/board/switch_pins.h"
#include "core/emulator/board_setup.h"

#include <array>
#include <memory>

namespace serialglow {

// Only the window needs these, so they are defined in app/simulation/.
class DebugControl;
struct BreakpointChoice;
struct MachineView;
struct OpenedProgram;

struct BoardStatus {
    std::array<std::uint8_t, ledCount> leds{}; ///< The brightness of each LED, in percent.
    std::uint8_t switchesDown = 0;             ///< A bit for each switch.
    RunState runState = RunState::Runs;
    SwitchPins pins{};
    bool bounces = false;
    bool hasNoise = false;
    std::shared_ptr<const OpenedProgram> program{};
    /// The build after `program`, if that has failed. `program` then still runs.
    std::shared_ptr<const OpenedProgram> failedBuild{};
    std::shared_ptr<const MachineView> machine{}; ///< Null unless the debugger is open.
    QString debugAddress{};                       ///< Where GDB can connect.

    bool operator==(const BoardStatus&) const = default;
};

/// The further functions of a session that a simulated board may call.
class SimulationOwner : public LinkOwner {
public:
    /// The board has restarted by itself. The display must restart too, or it could be in the middle of a
    /// frame.
    virtual void followRestart() = 0;
    virtual void notice(const Notice& notice) = 0;
    /// Lets time run again after a halt. The first `headStart` runs as fast as possible.
    virtual void resumeTime(Duration headStart) = 0;
    /// Call this before a jump in time, which a scenario cannot follow.
    virtual void endScenario() = 0;
};

/// A simulated board, as a session sees it. It runs in the emulator's time, so the user can pause it and
/// change its speed.
class SimulatedTarget : public Link, public BoardControls {
public:
    virtual BoardStatus boardStatus() const = 0;

    /// Replaces the board with a new one, for a display that is about to power on. `scenarios` has
    /// the changes to its set-up that a scenario asks for. Returns whether the switches are on single wires.
    /// Throws InputError if the program cannot be built for the scenario's crystal.
    virtual bool powerOn(const Settings& display, const std::vector<Assignment>& scenarios = {}) = 0;
    virtual const BoardSetup& setup() const = 0;
    /// Presses the reset button and clears both wires. RAM keeps its contents.
    virtual void restart() = 0;
    /// Reports the last repeats of warnings. Call this before the run ends.
    virtual void finish() = 0;
    virtual void setWiring(SwitchWiring wiring) = 0;
    /// Takes these two from `setup`, and powers the board on again.
    virtual void setBounceAndNoise(const BoardSetup& setup) = 0;
    /// Finds out whether the program ever does anything. This can take a moment.
    virtual ProgramActivity probeProgram() = 0;
    /// When the session should next wake, given the timeline's next stop and the speed of its time.
    virtual std::optional<Instant> nextWake(std::optional<Instant> nextStop, double speed) const = 0;

    /// Whether time is stopped, as at a breakpoint.
    virtual bool isHalted() const = 0;
    /// Throws InputError while GDB controls the board.
    virtual void setHalted(bool halted) = 0;
    /// Throws InputError while GDB controls the board.
    virtual DebugControl& debug() = 0;
    /// While the debugger is open, these breakpoints apply and the status has a MachineView. Null closes it.
    virtual void setInspection(const BreakpointChoice* breakpoints) = 0;
};

} // namespace serialglow
