#pragma once

#include "core/diagnostics/check_context.h"
#include "core/diagnostics/timer_view.h"

namespace serialglow {

/// `clock-drift`. A timer is judged once the program has acted on it, by an interrupt or by clearing its
/// flag.
class DriftWatcher {
public:
    explicit DriftWatcher(Scene& scene) : scene_(scene) {}

    /// `handler` is the one that is running.
    void onWrite(avr::Moment now, avr::Io address, std::uint8_t value, std::optional<avr::Vector> handler);
    void onInterrupt(avr::Moment now, avr::Vector vector);

private:
    struct State {
        bool isJudged = false;
        bool isReloadJudged = false;
        std::uint8_t clearedFlags = 0; ///< The last that the program has cleared itself.
    };

    void judgeTop(avr::Moment now, int number);
    void judgeReload(avr::Moment now, const TimerView& timer, std::uint8_t lowByte, bool overflowed);

    Scene& scene_;
    std::array<State, 3> timers_;
};

} // namespace serialglow
