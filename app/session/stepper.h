#pragma once

#include "app/session/pacer.h"
#include "app/session/playback.h"

namespace serialglow {

/// The user's control of time: speed, pause and single steps. It works only while a scenario plays or a board
/// is simulated, because a real host's time cannot be changed.
class Stepper {
public:
    struct Hooks {
        std::function<SimulatedTarget*()> board;   ///< The board that is on the timeline, or null.
        std::function<const Playback*()> playback; ///< Null if no scenario plays.
    };

    Stepper(SimulationOwner& owner, Pacer& pacer, Hooks hooks)
        : owner_(owner), pacer_(pacer), hooks_(std::move(hooks)) {}

    void setSpeed(double speed);
    /// Throws InputError while GDB controls the board.
    void setPaused(bool paused);
    bool isPaused() const { return pacer_.isPaused(); }
    /// Runs to the next byte and pauses there. If no byte comes, a notice says so.
    void stepByte();
    /// Plays the rest of the scenario as fast as possible, or until `isCancelled` returns true.
    void skipToEnd(const std::function<bool()>& isCancelled);

private:
    bool controlsTime() const { return hooks_.playback() != nullptr || hooks_.board() != nullptr; }
    bool hasScenarioEnded() const;
    /// Whether the program has crashed or stopped, and no scenario could reset it.
    bool hasProgramEnded() const;

    SimulationOwner& owner_;
    Pacer& pacer_;
    Hooks hooks_;
};

} // namespace serialglow
