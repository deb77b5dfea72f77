#include "core/diagnostics/timer_view.h"

#include <cmath>

namespace serialglow {

using avr::bits;
using avr::io;

TimerView::TimerView(int which, const avr::Peripherals& units)
    : number(which), counter(which == 0 ? units.timer0.counter()
                                        : (which == 1 ? units.timer1.counter() : units.timer2.counter())),
      clockRegister(std::array{io("TCCR0"), io("TCCR1B"), io("TCCR2")}[which]),
      countRegister(std::array{io("TCNT0"), io("TCNT1L"), io("TCNT2")}[which]),
      flags(std::array{bits("OCF0 TOV0"), bits("ICF1 OCF1A OCF1B TOV1"), bits("OCF2 TOV2")}[which]),
      hasClock(units.timer2.runs()), sourceHz(units.cpuHz) {
    if (which == 2) {
        sourceHz = units.timer2.isAsynchronous() ? avr::WatchCrystal::hertz : sourceHz;
        divisor = hasClock ? avr::Cycle{1} << units.timer2.shift() : 0;
        return;
    }
    const avr::ClockSelect clock = which == 0 ? units.timer0.clock() : units.timer1.clock();
    hasClock = clock.isInternal() || clock.isExternal();
    divisor = clock.isInternal() ? avr::Cycle{1} << clock.shift() : 0;
}

std::optional<int> TimerView::numberOf(avr::Vector vector) {
    using enum avr::Vector;
    if (vector < Timer2Compare || vector > Timer0Overflow || vector == Timer1Capture)
        return std::nullopt;
    return vector <= Timer2Overflow ? 2 : (vector <= Timer1Overflow ? 1 : 0);
}

avr::Io TimerView::topRegister() const {
    return counter.captureIsTop() ? io("ICR1L") : std::array{io("OCR0"), io("OCR1AL"), io("OCR2")}[number];
}

std::string TimerView::topName() const {
    const std::string_view name = specOf(topRegister()).name;
    return counter.waveform().top == avr::Waveform::Top::Fixed ? ""
                                                               : std::string(name.substr(0, name.find('L')));
}

avr::Cycle TimerView::periodIn(std::uint32_t cpuHz) const {
    const bool countsBothWays = counter.waveform().kind > avr::Waveform::Kind::FastPwm;
    return (countsBothWays ? 2 * avr::Cycle{counter.top()} : counter.top() + 1U) * divisor * cpuHz / sourceHz;
}

bool TimerView::isNearestToRoundRate(avr::Cycle counts, std::optional<avr::Cycle> hertz) const {
    const double ticksPerSecond =
        static_cast<double>(hertz.value_or(sourceHz)) / static_cast<double>(divisor);
    for (const double decade : {1, 10, 100, 1000, 10'000}) {
        for (const double rate : {1.0, 2.0, 2.5, 4.0, 5.0, 8.0}) {
            if (std::abs(ticksPerSecond / (rate * decade) - static_cast<double>(counts)) <= 0.5)
                return true;
        }
    }
    return false;
}

} // namespace serialglow
