#pragma once

#include "core/diagnostics/interrupts/handler_checker.h"
#include "core/diagnostics/timer_view.h"

namespace serialglow {

/// Finds `clock-drift`. A timer is checked only after the program has used it, by taking its interrupt or by
/// clearing its flag.
class DriftChecker {
public:
    explicit DriftChecker(CheckContext& context) : context_(context) {}

    /// `handler` is the interrupt handler that is running, or null.
    void onWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value, const HandlerRun* handler);
    void onInterrupt(avr::CpuPosition now, avr::Vector vector);

private:
    struct State {
        bool isJudged = false;
        bool isReloadJudged = false;
        std::uint8_t clearedFlags = 0; ///< The flags that the program last cleared by a write.
    };

    void judgeTop(avr::CpuPosition now, int number);
    void judgeReload(avr::CpuPosition now, const TimerView& timer, std::uint8_t lowByte, bool overflowed);

    CheckContext& context_;
    std::array<State, 3> timers_;
};

} // namespace serialglow
