#pragma once

#include "app/session/pacer.h"
#include "app/session/playback.h"

namespace serialglow {

/// The user's control of time: speed, pause, single steps and seeking. It works only while a scenario plays
/// or a board is simulated, because a real host's time cannot be changed.
class Stepper {
public:
    struct Hooks {
        std::function<SimulatedTarget*()> board; ///< The board that is on the timeline, or null.
        std::function<Playback*()> playback;     ///< Null if no scenario plays.
    };

    Stepper(SimulationOwner& owner, Pacer& pacer, Hooks hooks);

    void setSpeed(double speed);
    /// Throws InputError while GDB controls the board.
    void setPaused(bool paused);
    bool isPaused() const { return pacer_.isPaused(); }
    /// Runs to the next byte and pauses there. It also pauses at the end of a caption that has no byte. If
    /// neither comes, a notice says so.
    void stepByte();
    /// Plays the rest of the scenario as fast as possible, or until `isCancelled` returns true.
    void skipToEnd(const std::function<bool()>& isCancelled);

    // The next three return at once and go on in short turns, because a program may be slow to simulate.
    /// Goes to the start of the scenario's caption with that number, from 1. It plays from there, and pauses
    /// before the next caption.
    void playCaption(std::int64_t number);
    /// Goes to that share of the scenario, from 0 to 1.
    void seek(double share);
    /// Plays a scenario that ends at its first failure, and pauses the program there.
    void runToFailure();

    /// Call this when the scenario ends or starts again. It ends what those three have begun.
    void cancelSeeking();
    /// Whether the caption that `playCaption` has started is over, so that time must stop.
    bool isAtEndOfCaption() const;

private:
    struct Seek {
        std::function<bool(const Playback&)> hasArrived;
        std::function<void()> onArrival;
        Instant limit = Instant::max();
    };

    bool controlsTime() const { return hooks_.playback() != nullptr || hooks_.board() != nullptr; }
    bool hasScenarioEnded() const;
    /// Whether the program has crashed or stopped, and no scenario could reset it.
    bool hasProgramEnded() const;
    void startSeeking(Seek seek);
    void continueSeeking();

    SimulationOwner& owner_;
    Pacer& pacer_;
    Hooks hooks_;
    std::optional<Seek> seek_;
    QTimer nextTurn_;
    std::int64_t playedCaption_ = 0; // 0 unless time must stop at the end of that caption.
};

} // namespace serialglow
