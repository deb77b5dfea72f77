#include "core/avr/peripherals/io_memory.h"

#include "core/avr/peripherals/alternate_functions.h"

namespace serialglow::avr {
namespace {

template <typename Part, typename Access>
bool changes(Part& part, Access access) {
    const Part before = part;
    access(part);
    return part != before;
}

bool resetPrescalers(Peripherals& chip, std::uint8_t sfior) {
    if (hasAny(sfior, bits("PSR10")))
        chip.prescaler.reset();
    if (hasAny(sfior, bits("PSR2")))
        chip.timer2.resetPrescaler();
    return hasAny(sfior, bits("PSR10 PSR2"));
}

} // namespace

std::uint8_t peekRegister(const Peripherals& chip, Io address) {
    switch (specOf(address).unit) {
    case Unit::SystemControl:
        return chip.control.peek(address) |
               onlyIf(address == io("SFIOR") && chip.timer2.resetsPrescaler(), bits("PSR2"));
    case Unit::Watchdog:
        return chip.watchdog.peek();
    case Unit::Eeprom:
        return chip.eeprom.peek(address);
    case Unit::Ports:
        return IoPorts::isPinRegister(address)
                   ? lowByte(synchronisedLevels(chip) >> IoPorts::firstPinOf(address))
                   : chip.ports.peek(address);
    case Unit::ExternalInterrupts:
        return chip.externalInterrupts.flags();
    case Unit::TimerFlags:
        return address == io("TIFR") ? chip.timerFlags.raised : chip.timerFlags.enabled;
    case Unit::Timer0:
        return chip.timer0.peek(address);
    case Unit::Timer1:
        return chip.timer1.peek(address);
    case Unit::Timer2:
        return chip.timer2.peek(address);
    case Unit::Spi:
        return chip.spi.peek(address);
    case Unit::Usart:
        return chip.usart.peek(address, chip.now);
    case Unit::Twi:
        return chip.twi.peek(address);
    case Unit::Comparator:
        return chip.comparator.control() |
               onlyIf(chip.comparator.compare(synchronisedLevels(chip), chip.comparatorNegativeInput()),
                      bits("ACO"));
    case Unit::Adc:
        return chip.adc.peek(address);
    case Unit::Cpu:
        break;
    }
    return 0;
}

bool afterReading(Peripherals& chip, Io address) {
    const auto read = [&](auto& unit) { unit.afterRead(address); };
    switch (address) {
    case io("TCNT1L"):
    case io("ICR1L"):
        return changes(chip.timer1, read);
    case io("SPSR"):
    case io("SPDR"):
        return changes(chip.spi, read);
    case io("ADCL"):
    case io("ADCH"):
        return changes(chip.adc, read);
    case io("UDR"):
    case io("UCSRC"):
        return changes(chip.usart, [&](Usart& usart) { usart.afterRead(address, chip.now); });
    default:
        return false;
    }
}

WriteEffect writeRegister(Peripherals& chip, Io address, std::uint8_t value) {
    const auto write = [&](auto& unit) { unit.write(address, value); };
    switch (specOf(address).unit) {
    case Unit::SystemControl: {
        const bool resets = address == io("SFIOR") && resetPrescalers(chip, value);
        return {changes(chip.control, write) || resets};
    }
    case Unit::Watchdog:
        return {changes(chip.watchdog, [&](Watchdog& unit) { unit.write(value, chip.now, chip.cpuHz); })};
    case Unit::Eeprom: {
        Cycle halt = 0;
        const bool changed = changes(chip.eeprom, [&](Eeprom& unit) {
            halt = unit.write(address, value, chip.eepromCells, chip.cpuHz);
        });
        return {changed, halt};
    }
    case Unit::Ports:
        return {changes(chip.ports, write)};
    case Unit::ExternalInterrupts:
        return {changes(chip.externalInterrupts, [&](ExternalInterrupts& unit) { unit.clearFlags(value); })};
    case Unit::TimerFlags:
        return {changes(chip.timerFlags, [&](TimerFlags& flags) {
            if (address == io("TIFR"))
                flags.raised &= ~value;
            else
                flags.enabled = value;
        })};
    case Unit::Timer0:
        return {changes(chip.timer0, write)};
    case Unit::Timer1:
        return {changes(chip.timer1, write)};
    case Unit::Timer2:
        return {changes(chip.timer2, write)};
    case Unit::Spi:
        return {changes(chip.spi, write)};
    case Unit::Usart:
        return {changes(chip.usart, write)};
    case Unit::Twi:
        return {changes(chip.twi, write)};
    case Unit::Comparator:
        return {changes(chip.comparator, [&](AnalogComparator& unit) { unit.write(value); })};
    case Unit::Adc:
        return {changes(chip.adc, write)};
    case Unit::Cpu:
        break;
    }
    return {};
}

bool changesBetweenEvents(const Peripherals& chip, Io address) {
    switch (specOf(address).unit) {
    case Unit::Ports:
        // Only ports B and D have pins that move by themselves.
        return address == io("PINB") || address == io("PIND") || chip.synchroniser.changedAt == chip.now;
    case Unit::TimerFlags:
    case Unit::Timer0:
    case Unit::Timer1:
    case Unit::Timer2:
    case Unit::Comparator:
        return true;
    default:
        return address == io("SFIOR") || address == io("UCSRC");
    }
}

Cycle steadyFor(const Peripherals& chip, Io address, std::uint8_t mask) {
    switch (address) {
    case io("PINA"):
    case io("PINB"):
    case io("PINC"):
    case io("PIND"):
        return pinsSteadyFor(chip, PinSet{mask} << IoPorts::firstPinOf(address));
    case io("ACSR"):
        return pinsSteadyFor(chip, pin("PB2") | chip.comparatorNegativeInput());
    case io("TIFR"):
        return chip.untilTimerRaises(mask);
    case io("TCNT0"):
        return chip.timer0.clock().cyclesFor(1, chip.prescaler);
    case io("TCNT1L"):
        return chip.timer1.clock().cyclesFor(1, chip.prescaler);
    case io("TCNT2"):
        return chip.cyclesForTimer2(chip.timer2.clocksUntilTick());
    case io("TCCR2"):
    case io("OCR2"):
    case io("ASSR"):
    case io("SFIOR"):
        return chip.timer2.isBusy() ? chip.cyclesForTimer2(1) : never;
    default:
        return never;
    }
}

} // namespace serialglow::avr
