#pragma once

#include "core/diagnostics/time/crystal_checker.h"
#include "core/diagnostics/timer_view.h"
#include "core/emulator/face.h"

namespace serialglow {

/// Finds `clock-rate` and `not-a-time`, by reading the alarm clock's face. It judges only a clock whose
/// seconds go up at a steady rate while no switch is touched.
class ClockChecker {
public:
    ClockChecker(CheckContext& context, CrystalChecker& crystal) : context_(context), crystal_(crystal) {}

    /// Call this for each frame, also if it has not changed the face.
    void onFrame(Instant now, const Face& face, bool hasChanged);
    void onSwitch(avr::PinSet pin, bool down);
    /// Finds a timer that lacks the CTC mode. Its clock may be so slow that the face never changes.
    void checkTimers(Instant now);

private:
    /// A field is empty while it is dark, or is no number.
    struct Reading {
        std::optional<int> hours;
        std::optional<int> minutes;
        std::optional<int> seconds;
    };

    /// A change of the seconds. The program made it at some time in the `slack` before `at`.
    struct Step {
        Instant at;
        Duration slack{};
    };

    /// Steps at a steady rate.
    struct Run {
        Step first;
        Step last;
        int steps = 0;
        std::int64_t seconds = 0;

        Duration length() const { return last.at - first.at; }
        Duration perSecond() const { return length() / std::max<std::int64_t>(seconds, 1); }
    };

    struct Cause {
        std::optional<std::uint16_t> instruction;
        std::string text;
    };

    Cause causeOfRate(const Run& run) const;
    void noteStep(Step step, const Reading& before, const Reading& after);
    void judgeTime(Instant now, const Reading& before, const Reading& after);
    void judgeRate(const Run& run);
    /// Empty unless the timer is in normal mode, and its compare value was plainly meant as its top.
    std::string whyNotCtc(const TimerView& timer) const;

    CheckContext& context_;
    CrystalChecker& crystal_;
    Reading shown_;
    Reading lastSeen_; // The latest reading with its seconds lit.
    Instant lastSeenAt_;
    std::optional<Run> run_;
    avr::PinSet pressed_ = 0;
    bool hasColon_ = false;
    bool hasWrapped_ = false;   // The seconds have gone from 59 to 00.
    bool countsPast61_ = false; // The last two digits are hundredths, or the end of a plain number.
    bool isRateReported_ = false;
};

} // namespace serialglow
