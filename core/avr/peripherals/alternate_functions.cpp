#include "core/avr/peripherals/alternate_functions.h"

namespace serialglow::avr {
namespace {

constexpr PinSet crystalPins = pin("PC6") | pin("PC7");
constexpr PinSet twiPins = pin("PC0") | pin("PC1");

/// Calls `visit` with the timer, the channel and the pin of each compare output that is connected.
template <typename Visit>
void forEachCompareOutput(const Units& units, Visit visit) {
    const auto offer = [&](const auto& timer, CounterUnit::Channel channel, PinSet pad) {
        if (timer.counter().drivesPin(channel))
            visit(timer, channel, pad);
    };
    offer(units.timer0, CounterUnit::A, pin("PB3"));
    offer(units.timer1, CounterUnit::A, pin("PD5"));
    offer(units.timer1, CounterUnit::B, pin("PD4"));
    offer(units.timer2, CounterUnit::A, pin("PD7"));
}

bool hasJustTicked(const Timer2& timer, const Peripherals& /*chip*/) {
    return timer.hasJustTicked();
}

bool hasJustTicked(const auto& timer, const Peripherals& chip) {
    return timer.clock().hasJustTicked(chip.prescaler);
}

Cycle outputsSteadyFor(const Timer2& timer, const Peripherals& chip) {
    return chip.cyclesForTimer2(timer.clocksUntilOutputMayChange());
}

Cycle outputsSteadyFor(const auto& timer, const Peripherals& chip) {
    return timer.clock().cyclesFor(timer.counter().ticksUntilOutputsMayChange(), chip.prescaler);
}

} // namespace

PinDrive pinOutputs(const Units& units) {
    PinSet driven = units.ports.direction & ~onlyIf(units.usart.setup().receives(), pin("PD0")) &
                    ~onlyIf(units.twi.enabled(), twiPins) &
                    ~onlyIf(units.timer2.isAsynchronous(), crystalPins);
    PinSet high = units.ports.output;
    const auto take = [&](PinSet pads, PinSet levels) { high = (high & ~pads) | levels; };
    forEachCompareOutput(units, [&](const auto& timer, CounterUnit::Channel channel, PinSet pad) {
        take(pad, onlyIf(timer.counter().output(channel), pad));
    });
    if (units.spi.enabled()) {
        driven &= ~units.spi.forcedInputs();
        take(units.spi.outputs().driven, units.spi.outputs().high);
    }
    if (units.usart.drivesTxd()) {
        driven |= pin("PD1");
        take(pin("PD1"), onlyIf(units.usart.transmitter().isHigh(), pin("PD1")));
    }
    return {driven, high & driven};
}

PinSet pinLevels(const Peripherals& chip, PinDrive outputs) {
    const PinSet pulledUp = onlyIf(!hasAny(chip.control.sfior(), bits("PUD")), chip.ports.output) |
                            onlyIf(chip.twi.enabled(), twiPins);
    // The level shifter holds RXD high, unless a character or a switch takes it low.
    const PinSet inputs = (chip.outside.high | ((pulledUp | pin("PD0")) & ~chip.outside.driven)) &
                          ~onlyIf(!chip.rxd.isHigh(), pin("PD0")) &
                          ~onlyIf(chip.timer2.isAsynchronous(), crystalPins);
    return outputs.high | (inputs & ~outputs.driven);
}

PinSet synchronisedLevels(const Peripherals& chip) {
    if (chip.synchroniser.changedAt == chip.now)
        return chip.synchroniser.before;
    PinSet levels = pinLevels(chip);
    forEachCompareOutput(chip, [&](const auto& timer, CounterUnit::Channel channel, PinSet pad) {
        if (hasAny(chip.ports.direction, pad) && hasJustTicked(timer, chip))
            levels = (levels & ~pad) | onlyIf(timer.counter().outputBeforeLastTick(channel), pad);
    });
    return levels;
}

Cycle pinsSteadyFor(const Peripherals& chip, PinSet pins) {
    if (hasAny(synchronisedLevels(chip) ^ pinLevels(chip), pins))
        return 1;
    Cycle cycles = never;
    forEachCompareOutput(chip, [&](const auto& timer, CounterUnit::Channel /*channel*/, PinSet pad) {
        if (hasAny(pins & chip.ports.direction, pad))
            cycles = std::min(cycles, outputsSteadyFor(timer, chip));
    });
    if (hasAny(pins, pin("PD0")) && chip.rxd.nextEdge() != never)
        cycles = std::min(cycles, chip.rxd.nextEdge() - chip.now);
    if (hasAny(pins, pin("PD1")))
        cycles = std::min(cycles, chip.usart.transmitter().untilNextBit());
    return cycles;
}

} // namespace serialglow::avr
