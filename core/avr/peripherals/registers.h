#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>

/// "Register Summary": the I/O registers and their bits.
namespace serialglow::avr {

/// An address as IN and OUT count them. Loads and stores find the same register 0x20 higher.
enum class Io : std::uint8_t {};

/// The part of the chip that a register belongs to.
enum class Unit : std::uint8_t {
    Cpu,
    SystemControl,
    Watchdog,
    Eeprom,
    Ports,
    ExternalInterrupts,
    TimerFlags,
    Timer0,
    Timer1,
    Timer2,
    Spi,
    Usart,
    Twi,
    Comparator,
    Adc,
};

struct RegisterSpec {
    std::string_view name;
    Unit unit;
    std::string_view bits; ///< From bit 7 down, with "-" for a reserved one. Empty for a plain number.
};

/// In the order of their addresses.
inline constexpr std::array<RegisterSpec, 64> registers{{
    {"TWBR", Unit::Twi, ""},
    {"TWSR", Unit::Twi, "TWS7 TWS6 TWS5 TWS4 TWS3 - TWPS1 TWPS0"},
    {"TWAR", Unit::Twi, "TWA6 TWA5 TWA4 TWA3 TWA2 TWA1 TWA0 TWGCE"},
    {"TWDR", Unit::Twi, ""},
    {"ADCL", Unit::Adc, ""},
    {"ADCH", Unit::Adc, ""},
    {"ADCSRA", Unit::Adc, "ADEN ADSC ADATE ADIF ADIE ADPS2 ADPS1 ADPS0"},
    {"ADMUX", Unit::Adc, "REFS1 REFS0 ADLAR MUX4 MUX3 MUX2 MUX1 MUX0"},
    {"ACSR", Unit::Comparator, "ACD ACBG ACO ACI ACIE ACIC ACIS1 ACIS0"},
    {"UBRRL", Unit::Usart, ""},
    {"UCSRB", Unit::Usart, "RXCIE TXCIE UDRIE RXEN TXEN UCSZ2 RXB8 TXB8"},
    {"UCSRA", Unit::Usart, "RXC TXC UDRE FE DOR PE U2X MPCM"},
    {"UDR", Unit::Usart, ""},
    {"SPCR", Unit::Spi, "SPIE SPE DORD MSTR CPOL CPHA SPR1 SPR0"},
    {"SPSR", Unit::Spi, "SPIF WCOL - - - - - SPI2X"},
    {"SPDR", Unit::Spi, ""},
    {"PIND", Unit::Ports, ""},
    {"DDRD", Unit::Ports, ""},
    {"PORTD", Unit::Ports, ""},
    {"PINC", Unit::Ports, ""},
    {"DDRC", Unit::Ports, ""},
    {"PORTC", Unit::Ports, ""},
    {"PINB", Unit::Ports, ""},
    {"DDRB", Unit::Ports, ""},
    {"PORTB", Unit::Ports, ""},
    {"PINA", Unit::Ports, ""},
    {"DDRA", Unit::Ports, ""},
    {"PORTA", Unit::Ports, ""},
    {"EECR", Unit::Eeprom, "- - - - EERIE EEMWE EEWE EERE"},
    {"EEDR", Unit::Eeprom, ""},
    {"EEARL", Unit::Eeprom, ""},
    {"EEARH", Unit::Eeprom, ""},
    // This address is UBRRH while URSEL is 0.
    {"UCSRC", Unit::Usart, "URSEL UMSEL UPM1 UPM0 USBS UCSZ1 UCSZ0 UCPOL"},
    {"WDTCR", Unit::Watchdog, "- - - WDTOE WDE WDP2 WDP1 WDP0"},
    {"ASSR", Unit::Timer2, "- - - - AS2 TCN2UB OCR2UB TCR2UB"},
    {"OCR2", Unit::Timer2, ""},
    {"TCNT2", Unit::Timer2, ""},
    {"TCCR2", Unit::Timer2, "FOC2 WGM20 COM21 COM20 WGM21 CS22 CS21 CS20"},
    {"ICR1L", Unit::Timer1, ""},
    {"ICR1H", Unit::Timer1, ""},
    {"OCR1BL", Unit::Timer1, ""},
    {"OCR1BH", Unit::Timer1, ""},
    {"OCR1AL", Unit::Timer1, ""},
    {"OCR1AH", Unit::Timer1, ""},
    {"TCNT1L", Unit::Timer1, ""},
    {"TCNT1H", Unit::Timer1, ""},
    {"TCCR1B", Unit::Timer1, "ICNC1 ICES1 - WGM13 WGM12 CS12 CS11 CS10"},
    {"TCCR1A", Unit::Timer1, "COM1A1 COM1A0 COM1B1 COM1B0 FOC1A FOC1B WGM11 WGM10"},
    {"SFIOR", Unit::SystemControl, "ADTS2 ADTS1 ADTS0 - ACME PUD PSR2 PSR10"},
    {"OSCCAL", Unit::SystemControl, ""},
    {"TCNT0", Unit::Timer0, ""},
    {"TCCR0", Unit::Timer0, "FOC0 WGM00 COM01 COM00 WGM01 CS02 CS01 CS00"},
    {"MCUCSR", Unit::SystemControl, "JTD ISC2 - JTRF WDRF BORF EXTRF PORF"},
    {"MCUCR", Unit::SystemControl, "SE SM2 SM1 SM0 ISC11 ISC10 ISC01 ISC00"},
    {"TWCR", Unit::Twi, "TWINT TWEA TWSTA TWSTO TWWC TWEN - TWIE"},
    {"SPMCR", Unit::SystemControl, "SPMIE RWWSB - RWWSRE BLBSET PGWRT PGERS SPMEN"},
    {"TIFR", Unit::TimerFlags, "OCF2 TOV2 ICF1 OCF1A OCF1B TOV1 OCF0 TOV0"},
    {"TIMSK", Unit::TimerFlags, "OCIE2 TOIE2 TICIE1 OCIE1A OCIE1B TOIE1 OCIE0 TOIE0"},
    {"GIFR", Unit::ExternalInterrupts, "INTF1 INTF0 INTF2 - - - - -"},
    {"GICR", Unit::SystemControl, "INT1 INT0 INT2 - - - IVSEL IVCE"},
    {"OCR0", Unit::Timer0, ""},
    {"SPL", Unit::Cpu, ""},
    {"SPH", Unit::Cpu, ""},
    {"SREG", Unit::Cpu, "I T H S V N Z C"},
}};

constexpr const RegisterSpec& specOf(Io address) {
    return registers[static_cast<std::size_t>(address)];
}

/// Removes the first word from `words`.
constexpr std::string_view takeName(std::string_view& words) {
    const std::string_view name = words.substr(0, words.find(' '));
    words.remove_prefix(name.size() < words.size() ? name.size() + 1 : name.size());
    return name;
}

constexpr Io registerNamed(std::string_view name) {
    for (std::size_t address = 0; address < registers.size(); ++address) {
        if (registers[address].name == name)
            return static_cast<Io>(address);
    }
    throw std::invalid_argument("the ATmega32 has no such register");
}

constexpr std::uint8_t bitNamed(std::string_view name) {
    for (const RegisterSpec& spec : registers) {
        std::string_view names = spec.bits;
        for (unsigned mask = 0x80; !names.empty(); mask >>= 1) {
            if (takeName(names) == name)
                return static_cast<std::uint8_t>(mask);
        }
    }
    throw std::invalid_argument("the ATmega32 has no such bit");
}

// The code says io("UCSRB") and bits("RXEN TXEN"). A name that is not in the table does not compile.

consteval Io io(std::string_view name) {
    return registerNamed(name);
}

consteval std::uint8_t bits(std::string_view names) {
    unsigned mask = 0;
    while (!names.empty())
        mask |= bitNamed(takeName(names));
    return static_cast<std::uint8_t>(mask);
}

constexpr bool hasAny(unsigned value, unsigned mask) {
    return (value & mask) != 0;
}

constexpr bool hasAll(unsigned value, unsigned mask) {
    return (value & mask) == mask;
}

/// The number that the adjacent bits of `mask` hold.
constexpr unsigned fieldOf(unsigned value, unsigned mask) {
    return (value & mask) / (mask & (~mask + 1));
}

constexpr unsigned onlyIf(bool condition, unsigned mask) {
    return condition ? mask : 0;
}

constexpr std::uint8_t lowByte(unsigned value) {
    return static_cast<std::uint8_t>(value);
}

constexpr std::uint8_t highByte(unsigned value) {
    return static_cast<std::uint8_t>(value >> 8);
}

constexpr std::uint16_t wordOf(std::uint8_t high, std::uint8_t low) {
    return static_cast<std::uint16_t>(high << 8 | low);
}

} // namespace serialglow::avr
