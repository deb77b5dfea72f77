#pragma once

#include "core/base/instant.h"

#include <chrono>

namespace serialglow {

/// Converts the wall clock to emulated time. Each result is computed from one anchor point, so nothing
/// drifts.
class ScaledClock {
public:
    using WallClock = std::chrono::steady_clock;

    /// Rounded to whole microseconds since the anchor, which keeps recordings short.
    Instant now() const {
        if (paused_)
            return anchor_;
        return anchor_ + std::chrono::duration_cast<std::chrono::microseconds>(
                             (WallClock::now() - wallAnchor_) * speed_);
    }

    /// The wall time until `time`. It is at most an hour, which fits any timer.
    Duration wallTimeUntil(Instant time) const {
        const std::chrono::duration<double> wait = (time - now()) / speed_;
        return wait > 1h ? Duration(1h) : std::chrono::duration_cast<Duration>(wait);
    }

    /// Makes `present` correspond to the present wall time.
    void anchor(Instant present) {
        anchor_ = present;
        wallAnchor_ = WallClock::now();
    }

    void set(Instant present, double speed, bool paused) {
        anchor(present);
        speed_ = speed;
        paused_ = paused;
    }

    double speed() const { return speed_; }
    bool paused() const { return paused_; }

private:
    Instant anchor_;
    WallClock::time_point wallAnchor_ = WallClock::now();
    double speed_ = 1;
    bool paused_ = false;
};

} // namespace serialglow
