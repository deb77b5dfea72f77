#include "core/avr/peripherals/peripherals.h"

#include "core/avr/peripherals/alternate_functions.h"

namespace serialglow::avr {
namespace {

constexpr std::uint8_t timer0Flags = bits("OCF0 TOV0");
constexpr std::uint8_t timer1Flags = bits("ICF1 OCF1A OCF1B TOV1");
constexpr std::uint8_t timer2Flags = bits("OCF2 TOV2");

/// Table 86.
enum class AdcTrigger : std::uint8_t { FreeRunning, Comparator, Int0 };

AdcTrigger adcTriggerOf(const Units& units) {
    return static_cast<AdcTrigger>(fieldOf(units.control.sfior(), bits("ADTS2 ADTS1 ADTS0")));
}

/// The flag of TIFR that can start a conversion, if any.
std::uint8_t timerFlagForAdc(const Units& units) {
    static constexpr std::array<std::uint8_t, 8> flags{
        0, 0, 0, bits("OCF0"), bits("TOV0"), bits("OCF1B"), bits("TOV1"), bits("ICF1")};
    return units.adc.awaitsTrigger() ? flags[static_cast<std::size_t>(adcTriggerOf(units))] : 0;
}

bool adcTriggerLevel(const Units& units) {
    const AdcTrigger trigger = adcTriggerOf(units);
    if (trigger == AdcTrigger::Comparator)
        return units.comparator.flag();
    if (trigger == AdcTrigger::Int0)
        return hasAny(units.externalInterrupts.flags(), bits("INTF0"));
    return hasAny(units.timerFlags.raised, timerFlagForAdc(units));
}

std::uint8_t listenedInputs(const Units& units) {
    const std::uint8_t onLevels = ExternalInterrupts::sensingLevels(units.control);
    return onlyIf(!hasAny(onLevels, bits("INT0")), EdgeDetector::int0) |
           onlyIf(!hasAny(onLevels, bits("INT1")), EdgeDetector::int1) |
           onlyIf(units.timer0.clock().isExternal(), EdgeDetector::t0) |
           onlyIf(units.timer1.clock().isExternal(), EdgeDetector::t1) |
           onlyIf(!units.timer1.counter().captureIsTop(), EdgeDetector::capture);
}

std::uint8_t detectorInputs(const Units& units, PinSet levels) {
    const bool capture =
        units.comparator.triggersCapture() ? units.comparator.output() : hasAny(levels, pin("PD6"));
    return onlyIf(hasAny(levels, pin("PD2")), EdgeDetector::int0) |
           onlyIf(hasAny(levels, pin("PD3")), EdgeDetector::int1) |
           onlyIf(hasAny(levels, pin("PB0")), EdgeDetector::t0) |
           onlyIf(hasAny(levels, pin("PB1")), EdgeDetector::t1) | onlyIf(capture, EdgeDetector::capture);
}

/// OC0 shares its pin with AIN1, so its edges can be the comparator's. Once ACI is set, further ones are no
/// events, unless they trigger a capture.
bool comparatorAwaitsOc0(const Peripherals& chip) {
    if (!oc0DrivesPin(chip) || (chip.comparator.flag() && !chip.comparator.triggersCapture()))
        return false;
    const PinSet levels = pinLevels(chip);
    return chip.comparator.compare(levels | pin("PB3"), chip.comparatorNegativeInput()) !=
           chip.comparator.compare(levels & ~pin("PB3"), chip.comparatorNegativeInput());
}

void advanceOnIoClock(Peripherals& chip, Cycle cycles, Cycle& oc0High) {
    const Timer0::Progress timer0 = chip.timer0.advance(cycles, chip.prescaler);
    oc0High = timer0.cyclesHigh;
    chip.timerFlags.raised |= timer0.flags | chip.timer1.advance(cycles, chip.prescaler);
    chip.prescaler.advance(cycles);
    if (!chip.timer2.isAsynchronous())
        chip.timerFlags.raised |= chip.timer2.advance(cycles);
    if (!chip.edgeDetector.settled()) { // While an input is changing, each cycle is an event.
        const Edges edges = chip.edgeDetector.clock(chip.timer1.cancelsNoise());
        chip.externalInterrupts.senseEdges(edges, chip.control);
        chip.timerFlags.raised |= chip.timer0.senseEdges(edges) | chip.timer1.senseEdges(edges);
    }
    chip.usart.advance(chip.now, chip.now + cycles, chip.txd, chip.rxd);
    chip.spi.advance(cycles);
    chip.twi.advance(cycles);
}

Cycle untilEventOnIoClock(const Peripherals& chip) {
    if (!chip.edgeDetector.settled())
        return 1;
    const Cycle oc0Edge = comparatorAwaitsOc0(chip)
                              ? chip.timer0.clock().cyclesFor(
                                    chip.timer0.counter().ticksUntilOutputsMayChange(), chip.prescaler)
                              : never;
    return soonest(chip.usart.untilEvent(chip.now, chip.rxd), chip.spi.untilEvent(), chip.twi.untilEvent(),
                   oc0Edge);
}

} // namespace

Cycle Peripherals::cyclesForTimer2(Cycle clocks) const {
    if (clocks >= never || !(timer2.isAsynchronous() ? watchCrystalRuns(mode) : ioClockRuns(mode)))
        return never;
    const WatchCrystal crystal{cpuHz};
    return timer2.isAsynchronous() ? crystal.timeOfEdge(crystal.edgesUntil(now) + clocks) - now : clocks;
}

PinSet Peripherals::comparatorNegativeInput() const {
    return hasAny(control.sfior(), bits("ACME")) && !adc.enabled() ? pin("PA0") << adc.channel() : pin("PB3");
}

Cycle Peripherals::untilTimerRaises(std::uint8_t flags) const {
    const std::uint8_t clear = flags & ~timerFlags.raised;
    const auto until = [&](const auto& timer, std::uint8_t itsFlags) {
        const bool counts = hasAny(clear, itsFlags) && timer.clock().isInternal() && ioClockRuns(mode);
        return counts ? timer.clock().cyclesFor(timer.counter().ticksUntil(clear), prescaler) : never;
    };
    return soonest(until(timer0, timer0Flags), until(timer1, timer1Flags),
                   hasAny(clear, timer2Flags) ? cyclesForTimer2(timer2.clocksUntil(clear)) : never);
}

Cycle Peripherals::untilTimerEvent() const {
    return untilTimerRaises(timerFlags.enabled | timerFlagForAdc(*this));
}

Cycle Peripherals::untilOtherEvent() const {
    return soonest(control.untilEvent(), watchdog.untilEvent(), eeprom.untilEvent(),
                   ioClockRuns(mode) ? untilEventOnIoClock(*this) : never,
                   adcClockRuns(mode) ? adc.untilEvent() : never);
}

[[gnu::flatten, gnu::noinline]] void Peripherals::advanceTo(Cycle time) {
    if (time <= now)
        return;
    const Cycle cycles = time - now;
    control.advance(cycles);
    watchdog.advance(cycles);
    eeprom.advance(cycles);
    Cycle oc0High = timer0.counter().output(CounterUnit::A) ? cycles : 0;
    if (ioClockRuns(mode))
        advanceOnIoClock(*this, cycles, oc0High);
    if (adcClockRuns(mode))
        adc.advance(cycles);
    if (timer2.isAsynchronous() && watchCrystalRuns(mode)) {
        const WatchCrystal crystal{cpuHz};
        timerFlags.raised |= timer2.advance(crystal.edgesUntil(time) - crystal.edgesUntil(now));
    }
    rxd.advanceTo(time);
    now = time;
    if (oc0DrivesPin(*this)) {
        portBLowTimes.addPulses(3, cycles - oc0High);
        comparator.setOutput(comparator.compare(pinLevels(*this), comparatorNegativeInput()));
        edgeDetector.setInputs(detectorInputs(*this, pinLevels(*this)), listenedInputs(*this));
    }
}

[[gnu::flatten, gnu::noinline]] void Peripherals::propagate() {
    const PinDrive outputs = pinOutputs(*this);
    const PinSet levels = pinLevels(*this, outputs);
    const PinSet sinking = outputs.driven & ~outputs.high;
    txd.set(!hasAny(sinking, pin("PD1")), now); // The level shifter pulls an input high.
    portBLowTimes.set(highByte(sinking & ~onlyIf(oc0DrivesPin(*this), pin("PB3"))), now);
    comparator.setOutput(comparator.compare(levels, comparatorNegativeInput()));
    externalInterrupts.senseLevels(levels, control, mode);
    edgeDetector.setInputs(detectorInputs(*this, levels), listenedInputs(*this));
    if (spi.enabled())
        spi.sense(levels, outside.driven & ~outside.high & ~outputs.driven);
    adc.sense(levels, adcTriggerLevel(*this), adcTriggerOf(*this) == AdcTrigger::FreeRunning);
}

void Peripherals::noteChange(PinSet before) {
    synchroniser = {before, now};
    propagate();
}

void Peripherals::reset(ResetCause cause) {
    Units fresh;
    fresh.control = SystemControl(control, cause);
    fresh.eeprom = eeprom.afterReset();
    static_cast<Units&>(*this) = fresh;
    synchroniser = {};
    propagate();
}

} // namespace serialglow::avr
