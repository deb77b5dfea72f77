#include "core/diagnostics/time/drift_checker.h"

namespace serialglow {
namespace {

using avr::Cycle;

bool isWholeFraction(const TimerView& timer, Cycle counts) {
    const Cycle clocks = counts * timer.divisor;
    return clocks > 0 && (timer.sourceHz % clocks == 0 || clocks % timer.sourceHz == 0);
}

/// The period that the author clearly meant, if `counts` differs from it by one and is not a sensible period
/// itself.
std::optional<Cycle> meantPeriod(const TimerView& timer, Cycle counts) {
    constexpr Cycle tenthsOfMillisecond = 10'000;
    constexpr Cycle tooManyForChance = 50; // Nearly every small number is next to a divisor.
    if (timer.divisor == 0 || counts == timer.counter.max() + 1U || isWholeFraction(timer, counts) ||
        counts * timer.divisor * tenthsOfMillisecond % timer.sourceHz == 0 ||
        timer.isNearestToRoundRate(counts))
        return std::nullopt;
    // Many programs are written for another crystal, and do not say so.
    const bool suitsOtherCrystal =
        std::ranges::any_of(std::array<Cycle, 3>{1'000'000, 8'000'000, 16'000'000}, [&](Cycle hertz) {
            return timer.isNearestToRoundRate(counts, hertz) || timer.isNearestToRoundRate(counts - 1, hertz);
        });
    for (const Cycle meant : {counts - 1, counts + 1}) {
        if (isWholeFraction(timer, meant) &&
            ((meant >= tooManyForChance && !suitsOtherCrystal) || timer.isNearestToRoundRate(meant)))
            return meant;
    }
    return std::nullopt;
}

/// ", so a second takes 43201 counts and the clock loses 2.0 s a day."
std::string effectText(const TimerView& timer, Cycle counts, Cycle meant) {
    constexpr Cycle tenthsInADay = 864'000;
    const Cycle clocks = meant * timer.divisor;
    const std::string span = clocks == timer.sourceHz  ? "a second"
                             : clocks < timer.sourceHz ? "1/" + std::to_string(timer.sourceHz / clocks) + " s"
                                                       : std::to_string(clocks / timer.sourceHz) + " s";
    const Cycle tenths = (tenthsInADay + counts / 2) / counts;
    return ", so " + span + " takes " + std::to_string(counts) + " counts and the clock " +
           (counts > meant ? "loses " : "gains ") + std::to_string(tenths / 10) + "." +
           std::to_string(tenths % 10) + " s a day.";
}

} // namespace

void DriftChecker::onInterrupt(avr::CpuPosition now, avr::Vector vector) {
    if (const std::optional<int> number = TimerView::numberOf(vector))
        judgeTop(now, *number);
}

void DriftChecker::onWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value,
                           const HandlerRun* handler) {
    const avr::Unit unit = specOf(address).unit;
    if (unit < avr::Unit::TimerFlags || unit > avr::Unit::Timer2)
        return;
    for (int number = 0; number < std::ssize(timers_); ++number) {
        const TimerView timer(number, context_.units);
        State& state = timers_[number];
        if (const std::uint8_t cleared = value & timer.flags & context_.units.timerFlags.raised;
            address == avr::io("TIFR") && cleared != 0) {
            // The first time may be part of the set-up.
            if (std::exchange(state.clearedFlags, cleared) != 0)
                judgeTop(now, number);
        } else if (address == timer.countRegister && !state.isReloadJudged) {
            const bool inHandler = handler != nullptr && TimerView::numberOf(handler->vector) == number;
            const std::uint8_t flags = inHandler ? specOf(handler->vector).enableMask : state.clearedFlags;
            state.isReloadJudged = flags != 0;
            if (flags != 0)
                judgeReload(now, timer, value, avr::hasAny(flags, avr::bits("TOV0 TOV1 TOV2")));
        }
    }
}

void DriftChecker::judgeTop(avr::CpuPosition now, int number) {
    if (timers_[number].isJudged)
        return;
    const TimerView timer(number, context_.units);
    const avr::CounterUnit& counter = timer.counter;
    timers_[number].isJudged =
        counter.top() != 0; // A timer that is started before its top is set matches at once.
    const bool makesTone = counter.drivesPin(avr::CounterUnit::A) || counter.drivesPin(avr::CounterUnit::B);
    if (timer.topName().empty() || counter.waveform().kind > avr::Waveform::Kind::FastPwm || makesTone)
        return;
    if (const std::optional<Cycle> meant = meantPeriod(timer, counter.top() + 1U)) {
        context_.report({warnings::clockDrift, context_.writes.instructionOf(timer.topRegister())}, now.cycle,
                        [&] {
                            return timer.topName() + " is " + std::to_string(counter.top()) +
                                   effectText(timer, counter.top() + 1U, *meant) +
                                   " The timer counts from 0: write " + std::to_string(*meant - 1) + ".";
                        });
    }
}

/// In normal mode, a program makes the period itself by writing the count.
void DriftChecker::judgeReload(avr::CpuPosition now, const TimerView& timer, std::uint8_t lowByte,
                               bool overflowed) {
    const avr::CounterUnit& counter = timer.counter;
    if (!timer.topName().empty() || counter.waveform().kind != avr::Waveform::Kind::NonPwm)
        return;
    const unsigned value =
        avr::wordOf(timer.number == 1 ? context_.units.timer1.peek(avr::io("TCNT1H")) : 0, lowByte);
    const Cycle counts = (counter.count() - value) & counter.max();
    const std::optional<Cycle> meant = counts == 0 ? std::nullopt : meantPeriod(timer, counts);
    if (!meant)
        return;
    context_.report({warnings::clockDrift, context_.instructionToReport(now)}, now.cycle, [&] {
        return "TCNT" + std::to_string(timer.number) + " is set to " + std::to_string(value) +
               " when it has reached " + std::to_string(counter.count()) + effectText(timer, counts, *meant) +
               (overflowed ? " The timer overflows after " + std::to_string(counter.max()) + ", not at it"
                           : " A compare match is flagged one count after its value") +
               ": write " + std::to_string((value + counts - *meant) & counter.max()) + ".";
    });
}

} // namespace serialglow
