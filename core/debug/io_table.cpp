#include "core/debug/state_table.h"
#include "core/diagnostics/timer_view.h"

#include <algorithm>
#include <cstdio>

namespace serialglow {
namespace {

struct RegisterField {
    std::string name() const {
        return std::string(highest) + (width > 1 ? std::string(":") + lowest.back() : "");
    }

    std::string_view highest;
    std::string_view lowest;
    unsigned mask = 0;
    int width = 1;
};

/// CS12, CS11 and CS10 make "CS12:0". INT1 and INT0 are each about a pin of their own, and stay apart.
std::vector<RegisterField> fieldsOf(std::string_view names) {
    std::vector<RegisterField> fields;
    for (unsigned mask = 0x80; !names.empty(); mask >>= 1) {
        const std::string_view name = avr::takeName(names);
        if (name == "-")
            continue;
        std::string before(name);
        ++before.back();
        if (!fields.empty() && fields.back().lowest == before && name.back() <= '9' &&
            !name.starts_with("INT")) {
            fields.back() = {fields.back().highest, name, fields.back().mask | mask, fields.back().width + 1};
        } else {
            fields.push_back({name, name, mask});
        }
    }
    return fields;
}

std::string periodText(double seconds) {
    const auto [scale, format] =
        seconds >= 0.1 ? std::pair(1.0, "%.6f s")
                       : (seconds >= 1e-3 ? std::pair(1e3, "%.4f ms") : std::pair(1e6, "%.3f µs"));
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), format, seconds * scale);
    return text.data();
}

std::string timerSummary(const TimerView& timer) {
    using enum avr::Waveform::Kind;
    if (!timer.hasClock)
        return "stopped";
    const avr::Waveform& waveform = timer.counter.waveform();
    const std::array modes{waveform.top == avr::Waveform::Top::Fixed ? "normal" : "CTC", "fast PWM",
                           "phase correct PWM", "phase and frequency correct PWM"};
    const std::string mode = modes.at(static_cast<std::size_t>(waveform.kind));
    if (timer.divisor == 0)
        return mode + ", counts edges at T" + std::to_string(timer.number);
    const double ticks =
        waveform.kind >= PhaseCorrect ? 2.0 * timer.counter.top() : timer.counter.top() + 1.0;
    return mode + ", " + (timer.sourceHz == avr::WatchCrystal::hertz ? "32768 Hz " : "") + "/" +
           std::to_string(timer.divisor) + ", " +
           periodText(ticks * static_cast<double>(timer.divisor) / static_cast<double>(timer.sourceHz));
}

std::string usartSummary(const avr::UsartSetup& setup, std::uint32_t cpuHz) {
    if (!setup.transmits() && !setup.receives())
        return "off";
    const LineFormat format = setup.format(cpuHz);
    return baudText(format) + " " + framingText(format) + (setup.isSynchronous() ? ", synchronous" : "") +
           (setup.transmits() ? "" : ", transmitter off");
}

std::string headingOf(avr::Unit unit, const avr::Chip& chip) {
    using enum avr::Unit;
    using avr::bits, avr::io;
    const avr::Peripherals& units = chip.peripherals();
    const auto onIf = [&](avr::Io address, unsigned mask) {
        return avr::hasAny(chip.peek(address), mask) ? ": on" : ": off";
    };
    switch (unit) {
    case Usart:
        return "USART: " + usartSummary(units.usart.setup(), units.cpuHz);
    case Timer0:
    case Timer1:
    case Timer2: {
        const TimerView timer(static_cast<int>(unit) - static_cast<int>(Timer0), units);
        return timer.name() + ": " + timerSummary(timer);
    }
    case TimerFlags:
        return "Timer interrupts";
    case Ports:
        return "Ports";
    case ExternalInterrupts:
    case SystemControl:
    case Cpu:
        return "System and external interrupts";
    case Watchdog:
        return "Watchdog: " +
               (units.watchdog.enabled()
                    ? periodText(std::chrono::duration<double>(units.watchdog.period()).count())
                    : "off");
    case Eeprom:
        return "EEPROM";
    case Adc:
        return std::string("ADC") + onIf(io("ADCSRA"), bits("ADEN"));
    case Comparator:
        return "Analog comparator";
    case Spi:
        return std::string("SPI") + onIf(io("SPCR"), bits("SPE"));
    case Twi:
        return std::string("TWI") + onIf(io("TWCR"), bits("TWEN"));
    }
    return {};
}

/// A read of the high byte would give TEMP, and so these come from the counter.
void appendTimer1Words(StateTable& table, const avr::CounterUnit& counter) {
    for (const auto& [low, value] : {std::pair(avr::io("TCNT1L"), counter.count()),
                                     {avr::io("OCR1AL"), counter.compare(avr::CounterUnit::A)},
                                     {avr::io("OCR1BL"), counter.compare(avr::CounterUnit::B)},
                                     {avr::io("ICR1L"), counter.capture()}}) {
        const std::string_view name = specOf(low).name;
        const Watchpoint bytes{dataAddressOf(low), 2};
        table.push_back({{{std::string(name.substr(0, name.size() - 1)), bytes},
                          {"0x" + hexText(avr::highByte(value)) + hexText(avr::lowByte(value)), bytes},
                          {std::to_string(value), bytes}},
                         1});
    }
}

void appendUnit(StateTable& table, avr::Unit unit, const avr::Chip& chip) {
    const avr::UsartSetup& usart = chip.peripherals().usart.setup();
    for (std::size_t index = avr::registers.size(); index-- > 0;) {
        const auto address = static_cast<avr::Io>(index);
        const avr::RegisterSpec& spec = specOf(address);
        if (spec.unit != unit || (unit == avr::Unit::Timer1 && spec.bits.empty()))
            continue;
        // It shares its address with UBRRH.
        const bool isUcsrc = address == avr::io("UCSRC");
        appendIoRegister(table, address, isUcsrc ? usart.ucsrc : chip.peek(address), 1);
        if (address == avr::io("UBRRL")) {
            const Watchpoint shared{dataAddressOf(avr::io("UCSRC"))};
            table.push_back({{{"UBRRH", shared},
                              {"0x" + hexText(usart.ubrrh), shared},
                              {"UBRR = " + std::to_string(usart.ubrr()), shared}},
                             1});
        }
    }
    if (unit == avr::Unit::Timer1)
        appendTimer1Words(table, chip.peripherals().timer1.counter());
}

} // namespace

void appendIoRegister(StateTable& table, avr::Io address, std::uint8_t value, int depth) {
    const avr::RegisterSpec& spec = specOf(address);
    const Watchpoint bytes{dataAddressOf(address)};
    const std::size_t first = table.size();
    table.push_back({{{std::string(spec.name), bytes},
                      {"0x" + hexText(value), bytes},
                      {spec.bits.empty() ? bitsText(value) + "  " + std::to_string(value) : "", bytes}},
                     depth});
    for (const RegisterField& field : fieldsOf(spec.bits)) {
        const std::string digits =
            bitsText(avr::lowByte(avr::fieldOf(value, field.mask))).substr(8 - field.width);
        table.push_back({{{field.name(), bytes}, {digits, bytes}}, depth + 1});
        std::string& thoseSet = table[first].cells[2].text;
        if (avr::hasAny(value, field.mask))
            thoseSet += (thoseSet.empty() ? "" : " ") + field.name() + (field.width > 1 ? "=" + digits : "");
    }
}

StateTable ioTable(const MachineState& state) {
    using enum avr::Unit;
    StateTable table;
    for (const avr::Unit unit : {Usart, Timer0, Timer1, Timer2, TimerFlags, Ports, SystemControl,
                                 ExternalInterrupts, Watchdog, Eeprom, Adc, Comparator, Spi, Twi}) {
        if (unit != ExternalInterrupts) // Their bits are in the system's registers.
            table.push_back({{{headingOf(unit, state.chip)}}});
        appendUnit(table, unit, state.chip);
    }
    return table;
}

} // namespace serialglow
