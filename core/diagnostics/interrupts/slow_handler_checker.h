#pragma once

#include "core/diagnostics/interrupts/handler_checker.h"
#include "core/diagnostics/timer_view.h"

namespace serialglow {

/// Finds `slow-handler`. A timer's flag can hold only one waiting interrupt, so the second in a row is lost.
class SlowHandlerChecker {
public:
    explicit SlowHandlerChecker(CheckContext& context) : context_(context) {}

    void onReturn(avr::CpuPosition now, const HandlerRun& run) {
        if (waitingFlags() != 0)
            judge(now.cycle, run, true);
        else
            lateRuns_ = 0;
    }
    /// For a handler that has not returned yet.
    void check(const HandlerRun& run);

private:
    std::uint8_t waitingFlags() const {
        return context_.units.timerFlags.raised & context_.units.timerFlags.enabled;
    }
    void judge(avr::Cycle now, const HandlerRun& run, bool hasReturned);
    void report(const HandlerRun& run, avr::Cycle now, bool hasReturned, const std::string& loss);

    CheckContext& context_;
    int lateRuns_ = 0; // How often in a row a timer's handler has taken longer than its period.
};

} // namespace serialglow
