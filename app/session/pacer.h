#pragma once

#include "app/session/scaled_clock.h"
#include "app/session/simulated_target.h"

#include <QTimer>

#include <functional>

namespace serialglow {

/// Steps a timeline by the wall clock. It has one single-shot timer: when nothing is due it does not wake.
/// It begins paused, as time 0 is the first power-on that anyone sees.
class Pacer {
public:
    struct Hooks {
        std::function<SimulatedTarget*()> board; ///< The board that is on the timeline, or null.
        /// When a scenario next judges a real host, if one does.
        std::function<std::optional<Instant>()> deadline;
        std::function<void()> readWaiting; ///< Gives the emulator the bytes that wait in the port.
        std::function<void()> woken;       ///< Comes after the timer has made it catch up.
    };

    Pacer(Emulator& emulator, Hooks hooks);

    void add(Actor& actor) { timeline_.add(actor); }
    void remove(Actor& actor) { timeline_.remove(actor); }

    /// From the emulator's present on.
    void set(double speed, bool paused) { clock_.set(emulator_.now(), speed, paused); }
    double speed() const { return clock_.speed(); }
    bool isPaused() const { return clock_.paused(); }
    /// By the link. That pauses it.
    bool isHalted() const;

    /// Before it passes a deadline, it takes in the bytes that are waiting: this process may have been kept
    /// from running when they came.
    void syncToWallClock();
    // As in LinkOwner.
    void syncBeforeInput(Duration margin);
    bool isRunningLate() const;
    /// Without waiting for the wall clock, even while paused.
    void fastForward(Instant limit, const std::function<bool()>& isDone);
    /// Sets the timer. If `evenIfUnchanged`, also where it is set for that moment already.
    void schedule(bool evenIfUnchanged);

private:
    void runUntil(Instant target);

    Emulator& emulator_;
    Hooks hooks_;
    Timeline timeline_{emulator_, Timeline::Stops::AtEveryChange};
    ScaledClock clock_;
    bool behind_ = false;
    QTimer timer_;
    std::optional<Instant> timerSetFor_;
};

} // namespace serialglow
