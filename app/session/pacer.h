#pragma once

#include "app/session/scaled_clock.h"
#include "app/session/simulated_target.h"

#include <QTimer>

#include <functional>

namespace serialglow {

/// Steps a timeline by the wall clock. It has one single-shot timer, so it does not wake while nothing is
/// due. It starts paused, because time 0 is the first power-on that the user sees.
class Pacer {
public:
    struct Hooks {
        std::function<SimulatedTarget*()> board; ///< The board that is on the timeline, or null.
        std::function<bool()> mustPause;         ///< Whether time must stop now, as at the end of a caption.
        /// The next time at which a scenario judges a real host, if there is one.
        std::function<std::optional<Instant>()> deadline;
        std::function<void()> readWaiting; ///< Gives the emulator the bytes that wait in the port.
        std::function<void()> woken;       ///< Called after the timer has run the timeline.
    };

    Pacer(Emulator& emulator, Hooks hooks);

    void add(Actor& actor) { timeline_.add(actor); }
    void remove(Actor& actor) { timeline_.remove(actor); }

    /// Applies from the emulator's present time on.
    void set(double speed, bool paused) { clock_.set(emulator_.now(), speed, paused); }
    /// The speed that `resetSpeed` returns to.
    void setUsualSpeed(double speed) { usualSpeed_ = speed; }
    void resetSpeed(bool paused = false) { set(usualSpeed_, paused); }
    double speed() const { return clock_.speed(); }
    bool isPaused() const { return clock_.paused(); }
    /// Whether the board or `mustPause` has stopped time, which also pauses the pacer.
    bool isHalted() const;

    /// Runs the timeline up to the present. Before passing a deadline it reads the waiting bytes, because
    /// this process may not have been running when they arrived.
    void syncToWallClock();
    // See LinkOwner for these two.
    void syncBeforeInput(Duration margin);
    bool isRunningLate() const;
    /// Runs as fast as possible, even while paused.
    void fastForward(Instant limit, const std::function<bool()>& isDone);
    /// Sets the timer. It leaves a timer that is already set for that time alone, unless `evenIfUnchanged` is
    /// true.
    void schedule(bool evenIfUnchanged);

private:
    void runUntil(Instant target);

    Emulator& emulator_;
    Hooks hooks_;
    Timeline timeline_{emulator_, Timeline::Stops::AtEveryChange};
    ScaledClock clock_;
    double usualSpeed_ = 1;
    bool behind_ = false;
    QTimer timer_;
    std::optional<Instant> timerSetFor_;
};

} // namespace serialglow
