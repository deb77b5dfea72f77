#include "core/diagnostics/interrupts/slow_handler_checker.h"

namespace serialglow {

void SlowHandlerChecker::check(const HandlerRun& run) {
    const avr::Cycle now = context_.chip.cycle();
    judge(now, run, false);
    if (now - run.interrupted.cycle >= 2 * avr::Cycle{context_.crystal.hertz} &&
        !context_.hasEnabledInterruptsSince(run.interrupted.cycle + 1) &&
        !context_.mistakes.has(warnings::slowHandler.warning) &&
        !context_.mistakes.has(warnings::slowHandler.hint))
        report(run, now, false, {});
}

void SlowHandlerChecker::judge(avr::Cycle now, const HandlerRun& run, bool hasReturned) {
    constexpr int lateRunsBeforeWarning = 3;
    if (context_.hasEnabledInterruptsSince(run.interrupted.cycle + 1))
        return;
    for (auto vector = avr::Vector::Timer2Compare; vector <= avr::Vector::Timer0Overflow;
         vector = static_cast<avr::Vector>(static_cast<int>(vector) + 1)) {
        const std::optional<int> number = TimerView::numberOf(vector);
        if (!number || !avr::hasAny(waitingFlags(), specOf(vector).enableMask))
            continue;
        const TimerView timer(*number, context_.units);
        const avr::Cycle period = timer.periodIn(context_.crystal.hertz);
        // The handler may have started or changed the timer itself.
        avr::Cycle since = run.interrupted.cycle;
        for (const avr::Io address : {timer.clockRegister, timer.countRegister, timer.topRegister(),
                                      avr::io("TIMSK"), avr::io("TIFR")})
            since = std::max(since, context_.writes.cycleOf(address));
        const avr::Cycle late = now - std::min(now, since + period);
        if (period == 0 || timer.counter.top() == 0)
            continue;
        const bool isOwn = vector == run.vector && hasReturned;
        if (isOwn)
            lateRuns_ = late == 0 ? 0 : std::min(lateRuns_ + 1, lateRunsBeforeWarning);
        if (late >= period || (isOwn && lateRuns_ == lateRunsBeforeWarning))
            return report(
                run, now, hasReturned,
                std::string(specOf(vector).name) + " comes every " + context_.durationText(period) +
                    (late >= period
                         ? ", and the chip remembers only one waiting interrupt, so the others are lost. "
                         : ", so the handler starts again at once, and falls further behind each time. "));
    }
}

void SlowHandlerChecker::report(const HandlerRun& run, avr::Cycle now, bool hasReturned,
                                const std::string& loss) {
    const MistakeLog::Key key{warnings::slowHandler.given(!loss.empty()), context_.handlerStart(run.vector),
                              static_cast<unsigned>(run.vector)};
    context_.report(key, now, [&] {
        const std::string place = context_.symbolizer.placeOf(
            context_.instructionToReport(avr::CpuPosition::of(context_.chip.cpu())));
        return "One run of " + context_.handlerName(run.vector) + (hasReturned ? " takes " : " has taken ") +
               context_.durationText(now - run.interrupted.cycle) +
               (hasReturned ? "" : " so far, and is at " + place) +
               ". Meanwhile the main program stands still, and no other handler can run. " + loss +
               "Let the handler only set a flag, and do the slow work or the waiting in the main loop.";
    });
}

} // namespace serialglow
