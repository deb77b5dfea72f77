#pragma once

#include "core/diagnostics/check_context.h"
#include "core/diagnostics/timer_view.h"

namespace serialglow {

/// `clock-drift`. A timer is judged once the program has acted on it, by an interrupt or by clearing its
/// flag.
class DriftChecker {
public:
    explicit DriftChecker(CheckContext& context) : context_(context) {}

    /// `handler` is the one that is running.
    void onWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value,
                 std::optional<avr::Vector> handler);
    void onInterrupt(avr::CpuPosition now, avr::Vector vector);

private:
    struct State {
        bool isJudged = false;
        bool isReloadJudged = false;
        std::uint8_t clearedFlags = 0; ///< The last that the program has cleared itself.
    };

    void judgeTop(avr::CpuPosition now, int number);
    void judgeReload(avr::CpuPosition now, const TimerView& timer, std::uint8_t lowByte, bool overflowed);

    CheckContext& context_;
    std::array<State, 3> timers_;
};

} // namespace serialglow
