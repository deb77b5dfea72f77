#include "core/avr/peripherals/timer0.h"

namespace serialglow::avr {

EightBitCounter::Register Timer0::registerAt(Io address) {
    using enum EightBitCounter::Register;
    if (address == io("TCCR0"))
        return Control;
    return address == io("OCR0") ? Compare : Count;
}

Timer0::Progress Timer0::advance(Cycle cycles, Prescaler prescaler) {
    const auto ifHigh = [&](Cycle span) { return counter_.output(CounterUnit::A) ? span : 0; };
    const Cycle ticks = clock().ticksIn(cycles, prescaler);
    if (ticks == 0)
        return {0, ifHigh(cycles)};
    // Whole ticks, less the part of the first that lies before these cycles, plus what follows the last.
    const int shift = clock().shift();
    const Cycle before = ifHigh(prescaler.phase(shift));
    const CounterUnit::Progress progress = counter_.advance(ticks);
    prescaler.advance(cycles);
    return {progress.flags, (progress.ticksHigh << shift) - before + ifHigh(prescaler.phase(shift))};
}

std::uint8_t Timer0::senseEdges(Edges edges) {
    return clock().ticksOn(edges, EdgeDetector::t0) ? counter_.advance(1).flags : 0;
}

} // namespace serialglow::avr
