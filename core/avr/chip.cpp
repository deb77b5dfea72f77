#include "core/avr/chip.h"

#include "core/avr/cpu/traps.h"
#include "core/avr/idle_skip/idle_skipper.h"
#include "core/avr/peripherals/alternate_functions.h"
#include "core/avr/peripherals/io_memory.h"

#include <random>

namespace serialglow::avr {

Chip::Chip(const FlashBytes& flash, const EepromCells& eeprom, std::uint32_t cpuHz, PinDrive outside)
    : flash_(std::make_shared<Flash>(flash)) {
    peripherals_.cpuHz = cpuHz;
    peripherals_.eepromCells = eeprom;
    peripherals_.outside = outside;
    restart(ResetCause::PowerOn);
}

void Chip::fillWithNoise(std::uint64_t seed) {
    // The C++ standard defines its sequence, so a seed works on every system.
    std::mt19937_64 noise(seed);
    for (unsigned address = 0; address < dataSize; ++address)
        cpu_.data[address] = isIo(address) ? 0 : static_cast<std::uint8_t>(noise());
}

void Chip::reset() {
    restart(ResetCause::External);
    cpuEvents_ = {};
}

/// The start-up delay after a reset depends on the fuses, and is left out.
void Chip::restart(ResetCause cause) {
    static_cast<CpuState&>(cpu_) = {.data = cpu_.data};
    peripherals_.reset(cause);
}

void Chip::drivePins(PinDrive outside) {
    const PinSet before = synchronisedLevels(peripherals_);
    if (std::exchange(peripherals_.outside, outside) != outside)
        peripherals_.noteChange(before);
}

std::uint8_t Chip::peek(Io address) const {
    if (specOf(address).unit != Unit::Cpu)
        return peekRegister(peripherals_, address);
    if (address == io("SREG"))
        return cpu_.sreg;
    return address == io("SPL") ? lowByte(cpu_.sp) : highByte(cpu_.sp);
}

void Chip::poke(std::uint16_t dataAddress, std::uint8_t value) {
    const auto address = static_cast<Io>(dataAddress - ioStart);
    if (!isIo(dataAddress)) {
        cpu_.data.at(dataAddress) = value;
    } else if (address == io("SREG")) {
        cpu_.sreg = value;
    } else if (address == io("SPL")) {
        cpu_.sp = wordOf(highByte(cpu_.sp), value);
    } else if (address == io("SPH")) {
        cpu_.sp = wordOf(value, lowByte(cpu_.sp));
        cpu_.stackWasSet = true;
    } else {
        CpuEventLog notTheProgramsDoing;
        Bus(peripherals_, notTheProgramsDoing, cycle(), {}).write(address, value, cycle(), cpu_.pc);
    }
}

Chip Chip::copyAt(CpuPosition now) const {
    Chip copy = *this;
    copy.cpu_.cycle = std::max(now.cycle, peripherals_.now);
    copy.cpu_.pc = now.pc;
    copy.cpu_.sp = now.sp;
    copy.cpu_.sreg = now.sreg;
    return copy;
}

void Chip::forceInterrupt(Vector vector) {
    Bus bus(peripherals_, cpuEvents_, cycle(), {});
    enterInterrupt({cpu_, *flash_, bus}, addressOf(vector, peripherals_));
}

Cycle Chip::runUntil(Cycle limit, RunOptions options) {
    Bus bus(peripherals_, cpuEvents_, limit, {options.stopsAtTxdEdge, options.stopsAtLedChange},
            options.pins);
    if (options.skipper != nullptr)
        options.skipper->beginRun();
    while (cpu_.cycle < bus.limit()) {
        const Flash& flash = options.traps != nullptr ? options.traps->flash() : *flash_;
        proceed({cpu_, flash, bus, options.observer}, options);
        bus.processEventsUntil(cpu_.cycle);
        if (cpu_.cycle >= peripherals_.watchdog.timesOutAt()) {
            bus.advanceTo(cpu_.cycle);
            restart(ResetCause::Watchdog);
            if (options.observer != nullptr)
                options.observer->afterWatchdogReset();
            bus.noteChange();
        }
    }
    bus.advanceTo(cpu_.cycle);
    return bus.idleUntil();
}

void Chip::proceed(const Machine& machine, const RunOptions& options) {
    Bus& bus = machine.bus;
    IdleSkipper* const skipper = options.skipper;
    const bool interrupted = bus.requests() != 0 && cpu_.interruptsOn() && !cpu_.crashed;
    if (peripherals_.mode != PowerMode::Active || cpu_.crashed) {
        if (interrupted)
            return wake(bus);
        const Cycle before = std::exchange(cpu_.cycle, bus.pauseCycle(false));
        bus.noteIdleUntil(bus.nextEvent());
        if (skipper != nullptr)
            skipper->noteSleep(cpu_.cycle - before);
    } else if (interrupted && !cpu_.holdsInterrupts) {
        if (options.traps == nullptr || mayPassTrap(bus, *options.traps, true))
            takeInterrupt(machine);
    } else {
        Pause pause = execute(machine, skipper != nullptr ? skipper->countdowns() : nullptr);
        if (pause.reason == Pause::Reason::Trap && options.traps != nullptr &&
            mayPassTrap(bus, *options.traps, false)) [[unlikely]]
            pause = executeOne({cpu_, *flash_, bus, machine.observer});
        if (pause.reason == Pause::Reason::Sleep)
            fallAsleep(bus, pause.wordAddress);
        else if (pause.reason == Pause::Reason::Loop && skipper != nullptr)
            skipper->examine(machine, pause.wordAddress);
    }
}

bool Chip::mayPassTrap(Bus& bus, Traps& traps, bool isInterrupt) const {
    using enum Traps::Verdict;
    const Traps::Verdict verdict = isInterrupt ? traps.beforeInterrupt() : traps.beforeInstruction();
    if (verdict != Pass)
        bus.applyHookResult(verdict == Count ? Observer::HookResult::Repeated : Observer::HookResult::New);
    return verdict != Stop;
}

void Chip::takeInterrupt(const Machine& machine) {
    const Vector vector = mostUrgent(machine.bus.requests());
    machine.bus.advanceTo(cpu_.cycle);
    if (machine.observer != nullptr)
        machine.bus.applyHookResult(machine.observer->beforeInterrupt(CpuPosition::of(cpu_), vector));
    acknowledge(peripherals_, vector);
    // The ADC is the only peripheral that can be triggered by a flag.
    if (peripherals_.adc.awaitsTrigger())
        machine.bus.noteChange();
    else if (vector > Vector::Int2 && vector <= Vector::Timer0Overflow)
        machine.bus.rescheduleTimers();
    else
        machine.bus.reschedule();
    enterInterrupt(machine, addressOf(vector, peripherals_));
}

void Chip::fallAsleep(Bus& bus, std::uint16_t instruction) {
    using enum CpuEvent::Kind;
    const std::optional<PowerMode> mode = peripherals_.control.sleepMode();
    if (!mode)
        bus.report({ReservedSleepMode, instruction, cpu_.cycle});
    if (mode.value_or(PowerMode::Active) == PowerMode::Active)
        return;
    setMode(bus, *mode);
    if (!ioClockRuns(*mode) && peripherals_.usart.transmitter().isShifting())
        bus.report({SleepsWhileSending, instruction, cpu_.cycle});
    if (!peripherals_.watchdog.enabled() && (!cpu_.interruptsOn() || !canBeWoken(peripherals_)))
        bus.report(
            {cpu_.interruptsOn() ? SleepsTooDeeply : SleepsWithInterruptsOff, instruction, cpu_.cycle});
}

void Chip::wake(Bus& bus) {
    // The fuses choose the start-up time. This is that of an external clock, and of standby.
    constexpr Cycle startUp = 6;
    constexpr Cycle haltAfterWaking = 4;
    cpu_.cycle += adcClockRuns(peripherals_.mode) ? 0 : startUp;
    setMode(bus, PowerMode::Active);
    cpu_.cycle += haltAfterWaking;
}

void Chip::setMode(Bus& bus, PowerMode mode) {
    const bool startsAdc = mode != PowerMode::Active && adcClockRuns(mode) && peripherals_.adc.enabled();
    if (ioClockRuns(mode) && ioClockRuns(peripherals_.mode) && !startsAdc) {
        peripherals_.mode = mode; // The peripherals behave the same in Idle and in Active.
        return;
    }
    bus.advanceTo(cpu_.cycle);
    peripherals_.mode = mode;
    if (startsAdc)
        peripherals_.adc.start();
    bus.noteChange();
}

} // namespace serialglow::avr
