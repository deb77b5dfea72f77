#include "core/avr/cpu/bus.h"

#include "core/avr/peripherals/alternate_functions.h"
#include "core/avr/peripherals/io_memory.h"

namespace serialglow::avr {

Bus::Bus(Peripherals& peripherals, CpuEventLog& cpuEvents, Cycle limit, Stops stops, PinLog* pins)
    : peripherals_(peripherals), cpuEvents_(cpuEvents), limit_(limit), stopsAtTxdEdge_(stops.atTxdEdge),
      pins_(pins) {
    if (stops.atLedChange)
        watchedLeds_ = litLeds(peripherals);
    reschedule();
}

std::uint8_t Bus::read(Io address, Cycle at, std::uint8_t mask) {
    processEventsUntil(at);
    const bool drifts = changesBetweenEvents(peripherals_, address);
    if (drifts)
        peripherals_.advanceTo(at);
    const std::uint8_t value = peekRegister(peripherals_, address);
    if (afterReading(peripherals_, address))
        rescheduleAllButTimers();
    else if (drifts)
        noteSteadiness(address, at, mask);
    return value;
}

Cycle Bus::write(Io address, std::uint8_t value, Cycle at, std::uint16_t instruction) {
    if (specOf(address).unit == Unit::Ports && !peripherals_.ports.isChangedBy(address, value))
        return 0; // Main loops write their LEDs over and over.
    advanceTo(at);
    const PinSet levels = synchronisedLevels(peripherals_);
    const WriteEffect effect = writeRegister(peripherals_, address, value);
    if (effect.changed) {
        peripherals_.noteChange(levels);
        const Unit unit = specOf(address).unit;
        unit == Unit::Ports || unit == Unit::Usart ? rescheduleAllButTimers() : reschedule();
        reportOddWrite(address, value, at, instruction);
    } else {
        // A write to TIFR concerns only the flags that it would clear.
        noteSteadiness(address, at, address == io("TIFR") ? value : 0xFF);
    }
    return effect.haltsCpuFor;
}

void Bus::reportOddWrite(Io address, std::uint8_t value, Cycle at, std::uint16_t instruction) {
    using enum CpuEvent::Kind;
    if (address == io("UDR") && !peripherals_.usart.drivesTxd())
        report({SentWithTransmitterOff, instruction, at});
    else if (address == io("UCSRC") && peripherals_.usart.setup().isSynchronous())
        report({SynchronousUsart, instruction, at});
    else if (address == io("SPMCR") && hasAny(value, bits("SPMEN")))
        report({SelfProgramming, instruction, at});
    else if (specOf(address).unit == Unit::Timer1 && peripherals_.timer1.runsInReservedMode())
        report({ReservedTimerMode, instruction, at});
}

void Bus::report(const CpuEvent& cpuEvent) {
    if (cpuEvents_.add(cpuEvent))
        limit_ = 0;
}

void Bus::applyHookResult(Observer::HookResult hookResult) {
    if (hookResult == Observer::HookResult::New)
        limit_ = 0;
    if (hookResult != Observer::HookResult::None)
        countChange();
}

void Bus::prepareWrite(Cycle at) {
    advanceTo(at);
}

void Bus::noteSteadiness(Io address, Cycle at, std::uint8_t mask) {
    if (watching_)
        steadyUntil_ = std::min(steadyUntil_, at + steadyFor(peripherals_, address, mask));
}

[[gnu::flatten]] void Bus::takeEvent() {
    peripherals_.advanceTo(nextEvent_);
    // The ADC is the only peripheral that can be triggered by a timer's flag.
    if (nextEvent_ != nextOtherEvent_ && !peripherals_.adc.awaitsTrigger())
        return rescheduleTimers();
    peripherals_.propagate();
    nextEvent_ == nextTimerEvent_ ? reschedule() : rescheduleAllButTimers();
}

void Bus::noteChange() {
    peripherals_.propagate();
    reschedule();
}

[[gnu::flatten, gnu::noinline]] void Bus::reschedule() {
    nextTimerEvent_ = peripherals_.now + peripherals_.untilTimerEvent();
    rescheduleAllButTimers();
}

[[gnu::flatten]] void Bus::rescheduleTimers() {
    if (pins_ != nullptr || watchedLeds_ || (stopsAtTxdEdge_ && !peripherals_.txd.edges().empty()))
        return reschedule();
    nextTimerEvent_ = peripherals_.now + peripherals_.untilTimerEvent();
    concludeSchedule();
}

[[gnu::flatten, gnu::noinline]] void Bus::rescheduleAllButTimers() {
    Cycle cycles = peripherals_.untilOtherEvent();
    if (stopsAtTxdEdge_ && !peripherals_.txd.edges().empty())
        limit_ = 0;
    else if (stopsAtTxdEdge_ && ioClockRuns(peripherals_.mode))
        cycles = std::min(cycles, peripherals_.usart.transmitter().untilNextBit());
    if (watchedLeds_) [[unlikely]]
        cycles = std::min(cycles, untilLedsMayChange());
    if (pins_ != nullptr) [[unlikely]]
        cycles = std::min(cycles, pins_->note(peripherals_));
    nextOtherEvent_ = peripherals_.now + cycles;
    concludeSchedule();
}

void Bus::concludeSchedule() {
    nextEvent_ = std::min(nextTimerEvent_, nextOtherEvent_);
    requests_ = requestedInterrupts(peripherals_);
    countChange();
}

/// Ends the run if the LEDs have changed. Only OC0 can change an LED without a write.
Cycle Bus::untilLedsMayChange() {
    if (litLeds(peripherals_) != watchedLeds_)
        limit_ = 0;
    if (!oc0DrivesPin(peripherals_) || !ioClockRuns(peripherals_.mode))
        return never;
    const Timer0& timer = peripherals_.timer0;
    return timer.clock().cyclesFor(timer.counter().ticksUntilOutputsMayChange(), peripherals_.prescaler);
}

void Bus::countChange() {
    ++changeCount_;
    watching_ = false;
    steadyUntil_ = never;
    idleUntil_ = 0;
}

} // namespace serialglow::avr
