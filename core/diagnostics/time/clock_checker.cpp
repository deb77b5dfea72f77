#include "core/diagnostics/time/clock_checker.h"

#include "core/base/text.h"

#include <cmath>

namespace serialglow {
namespace {

std::optional<int> fieldOf(const SegmentPanel& panel, std::size_t first) {
    const char32_t tens = characterOf(panel.digits[first].lit);
    const char32_t ones = characterOf(panel.digits[first + 1].lit);
    const auto isDigit = [](char32_t character) { return character >= '0' && character <= '9'; };
    if (!isDigit(ones) || !(isDigit(tens) || (first == 0 && tens == ' ')))
        return std::nullopt;
    return static_cast<int>((tens == ' ' ? 0 : tens - '0') * 10 + ones - '0');
}

std::string fieldText(std::optional<int> field) {
    return field ? std::to_string(*field + 100).substr(1) : "--";
}

double inSeconds(Duration duration) {
    return std::chrono::duration<double>(duration).count();
}

} // namespace

void ClockChecker::onSwitch(avr::PinSet pin, bool down) {
    pressed_ = down ? pressed_ | pin : pressed_ & ~pin;
    run_.reset();
}

void ClockChecker::onFrame(Instant now, const Face& face, bool hasChanged) {
    if (hasChanged) {
        const SegmentPanel& panel = face.panels.front();
        shown_ = {fieldOf(panel, 0), fieldOf(panel, 2), fieldOf(panel, 4)};
        // Digits that are lit and no number come from a wrong table, so the other digits may be wrong too.
        if (!shown_.seconds && (panel.digits[4].lit != Segments() || panel.digits[5].lit != Segments())) {
            run_.reset();
            lastSeen_ = {};
        }
        hasColon_ = hasColon_ || std::ranges::count(panel.digits, Colon::Lit, &Digit::colonAfter) > 0;
    }
    if (!shown_.seconds)
        return;
    const Step step{now, now - std::exchange(lastSeenAt_, now)};
    const Reading before = std::exchange(lastSeen_, shown_);
    if (before.seconds && before.seconds != shown_.seconds && pressed_ == 0) {
        judgeTime(now, before, shown_);
        noteStep(step, before, shown_);
    }
}

void ClockChecker::noteStep(Step step, const Reading& before, const Reading& after) {
    constexpr int largestStep = 20;
    const int from = before.seconds.value_or(0);
    const int to = after.seconds.value_or(0);
    const int seconds = to > from ? to - from : to + 60 - from;
    const bool minutesFit = !before.minutes || !after.minutes ||
                            (*before.minutes + (to < from ? 1 : 0)) % 60 == *after.minutes % 60;
    const bool countsUp = seconds > 0 && seconds <= largestStep && minutesFit;
    countsPast61_ = countsPast61_ || (countsUp && to > 61);
    hasWrapped_ = hasWrapped_ || (countsUp && to < from && from < 60);
    const Duration expected = run_ ? run_->perSecond() * seconds : Duration();
    if (!run_ || !countsUp ||
        (run_->steps > 0 &&
         abs(step.at - run_->last.at - expected) > step.slack + run_->last.slack + expected / 4)) {
        run_ = Run{step, step};
        return;
    }
    run_ = Run{run_->first, step, run_->steps + 1, run_->seconds + seconds};
    judgeRate(*run_);
}

void ClockChecker::judgeTime(Instant now, const Reading& before, const Reading& after) {
    if (!run_ || run_->steps < 1 || context_.mistakes.has(warnings::notATime))
        return;
    const bool ticksInSeconds = run_->perSecond() > 500ms && run_->perSecond() < 2s;
    // Without colons, the digits may be a plain number. That would go on to 61, and not back to 00.
    const bool wrapsLate = before.seconds == 60 && after.seconds < 2;
    const Reading& wrong = wrapsLate ? before : after;
    std::string field;
    if (wrong.seconds >= 60 && before.seconds <= 60)
        field = "seconds go past 59. Set them to 0 as soon as they reach 60";
    else if (wrong.minutes >= 60 && wrong.minutes <= 61)
        field = "minutes go past 59. Set them to 0 as soon as they reach 60";
    else if (wrong.hours == 24 && wrong.seconds > 0)
        field = "hours go past 23. Set them to 0 as soon as they reach 24";
    const bool isClock = wrapsLate || (ticksInSeconds && (hasColon_ || hasWrapped_));
    if (!field.empty() && isClock)
        context_.mistakes.raise({warnings::notATime, std::nullopt}, now,
                                "The running clock shows " + fieldText(wrong.hours) + ":" +
                                    fieldText(wrong.minutes) + ":" + fieldText(wrong.seconds) +
                                    ", because its " + field + ", and before they are shown.");
}

void ClockChecker::judgeRate(const Run& run) {
    constexpr double tolerance = 0.015;
    const double length = inSeconds(run.length());
    const double slack = inSeconds(std::max(run.first.slack, run.last.slack));
    const auto shown = static_cast<double>(run.seconds);
    // A stopwatch counts tenths or hundredths in the last digits, and a display of HH:MM counts minutes.
    const bool mayBeOtherUnit = countsPast61_ || (!hasWrapped_ && (!hasColon_ || run.perSecond() < 150ms)) ||
                                abs(run.perSecond() - 1min) < 1s;
    if (isRateReported_ || run.steps < 3 || length < 4 || mayBeOtherUnit ||
        std::abs(length - shown) <= slack + tolerance * length)
        return;
    isRateReported_ = true;
    crystal_.onWrongSecond(length / shown, slack / shown, run.last.at);
    const Cause cause = causeOfRate(run);
    // People speed a clock up on purpose, to see its minutes and hours change.
    context_.mistakes.raise(
        {warnings::clockRate.given(run.perSecond() > 50ms), cause.instruction}, run.last.at,
        "The clock has counted " + counted(run.seconds, "second") + " in " + roundedText(run.length()) +
            ", so it runs too " + (length > shown ? "slow." : "fast.") + cause.text);
}

ClockChecker::Cause ClockChecker::causeOfRate(const Run& run) const {
    const double second = inSeconds(run.perSecond());
    bool hasTimer = false;
    for (int number = 0; number < 3; ++number) {
        const TimerView timer(number, context_.units);
        const avr::Cycle period = timer.periodIn(context_.crystal.hertz);
        hasTimer = hasTimer || timer.hasClock;
        const double periods =
            second * context_.crystal.hertz / static_cast<double>(std::max<avr::Cycle>(period, 1));
        // The timer is named only if the clock plainly counts its periods.
        if (period == 0 || std::round(periods) < 1 ||
            std::abs(periods - std::round(periods)) * static_cast<double>(run.seconds) > 0.02)
            continue;
        std::string fix = whyNotCtc(timer);
        for (const int divisor : {1, 8, 64, 256, 1024}) {
            if (fix.empty() && std::abs(second * divisor / static_cast<double>(timer.divisor) - 1) < 0.005)
                fix = " With the prescaler " + std::to_string(divisor) + ", the clock would be right.";
        }
        return {fix.empty() ? std::nullopt : context_.writes.instructionOf(timer.clockRegister),
                " It counts " + counted(std::llround(periods), "period") + " of " + timer.name() +
                    " for a second, and one period takes " + context_.durationText(period) +
                    ": the prescaler is " + std::to_string(timer.divisor) + ", and the top is " +
                    std::to_string(timer.counter.top()) + "." + fix};
    }
    return {std::nullopt, hasTimer ? ""
                                   : " No timer runs, and a delay does not count the time that the rest of "
                                     "the loop takes. Count the seconds with a timer."};
}

std::string ClockChecker::whyNotCtc(const TimerView& timer) const {
    const avr::CounterUnit& counter = timer.counter;
    const avr::Cycle compare = counter.compare(avr::CounterUnit::A);
    constexpr avr::Cycle tooManyForChance = 40;
    const bool isNormalMode =
        counter.waveform().kind == avr::Waveform::Kind::NonPwm && timer.topName().empty();
    if (!isNormalMode || timer.divisor == 0 || compare < tooManyForChance || compare == counter.max() ||
        counter.drivesPin(avr::CounterUnit::A) ||
        !(timer.isNearestToRoundRate(compare + 1) || timer.isNearestToRoundRate(compare)))
        return {};
    const std::string digit = std::to_string(timer.number);
    return " " + timer.name() + " is in normal mode, so it does not start again at the " +
           std::to_string(compare) + " in OCR" + digit + (timer.number == 1 ? "A" : "") +
           ". For the CTC mode, set WGM" + digit + (timer.number == 1 ? "2" : "1") + " in " +
           std::string(specOf(timer.clockRegister).name) + ".";
}

void ClockChecker::checkTimers(Instant now) {
    const avr::Cycle cycle = context_.crystal.cycleAt(now);
    // The face can judge a clock that moves, and it needs a few seconds for that.
    if (isRateReported_ || now - context_.crystal.timeOf(context_.startedAt) < 3500ms ||
        (run_ && run_->steps > 0))
        return;
    for (const avr::Vector vector :
         {avr::Vector::Timer0Compare, avr::Vector::Timer1CompareA, avr::Vector::Timer2Compare}) {
        const TimerView timer(TimerView::numberOf(vector).value_or(0), context_.units);
        const avr::Cycle period = timer.periodIn(context_.crystal.hertz);
        // A program may also move the count or the compare value itself, once in each period.
        const auto isSteady = [&](avr::Io address) {
            return context_.writes.cycleOf(address) + period + period / 8 < cycle;
        };
        const std::uint8_t enabled = context_.units.timerFlags.enabled & timer.flags;
        const bool isUsed = enabled == specOf(vector).enableMask
                                ? avr::hasAny(context_.takenInterrupts, avr::setOf(vector))
                                : enabled == 0 && context_.traces.bitsReadOf(avr::io("TIFR")) != 0;
        const std::string why =
            isUsed && isSteady(timer.countRegister) && isSteady(timer.topRegister()) ? whyNotCtc(timer) : "";
        if (why.empty())
            continue;
        isRateReported_ = true;
        const bool showsClock = lastSeen_.seconds.has_value() && hasColon_;
        context_.mistakes.raise(
            {warnings::clockRate.given(showsClock), context_.writes.instructionOf(timer.clockRegister)}, now,
            "The compare match comes only every " + context_.durationText(period) + "." + why);
        return;
    }
}

} // namespace serialglow
