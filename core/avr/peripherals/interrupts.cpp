#include "core/avr/peripherals/interrupts.h"

namespace serialglow::avr {
namespace {

constexpr VectorSet vectorIf(bool condition, Vector vector) {
    return static_cast<VectorSet>(condition) << static_cast<unsigned>(vector);
}

/// `mask` is as in GICR.
constexpr VectorSet externalVectors(std::uint8_t mask) {
    return vectorIf(hasAny(mask, bits("INT0")), Vector::Int0) |
           vectorIf(hasAny(mask, bits("INT1")), Vector::Int1) |
           vectorIf(hasAny(mask, bits("INT2")), Vector::Int2);
}

/// TIFR has the timers' flags in the order of their vectors, from bit 7 down.
constexpr std::uint8_t timerFlagOf(Vector vector) {
    return 0x80 >> (static_cast<int>(vector) - static_cast<int>(Vector::Timer2Compare));
}

constexpr VectorSet timerVectors(unsigned flags) {
    VectorSet vectors = 0;
    for (; flags != 0; flags &= flags - 1)
        vectors |= vectorIf(true, Vector::Timer0Overflow) >> std::countr_zero(flags);
    return vectors;
}

/// Table 14, for the modes in which the I/O clock is stopped.
VectorSet wakeSources(const Units& units) {
    const bool timer2Runs = units.timer2.isAsynchronous() && watchCrystalRuns(units.mode);
    const bool adcRuns = adcClockRuns(units.mode);
    return externalVectors(ExternalInterrupts::asynchronous(units.control)) |
           timerVectors(onlyIf(timer2Runs, bits("OCF2 TOV2"))) | vectorIf(adcRuns, Vector::AdcComplete) |
           vectorIf(adcRuns, Vector::EepromReady) | vectorIf(adcRuns, Vector::SpmReady);
}

consteval VectorSpec vectorSpec(std::string_view name, std::string_view label,
                                std::string_view enableRegister, std::string_view bit) {
    return {name, label, bit, registerNamed(enableRegister), bitNamed(bit)};
}

} // namespace

const VectorSpec& specOf(Vector vector) {
    static constexpr std::array<VectorSpec, vectorCount - 1> specs{
        vectorSpec("INT0", "INT0addr", "GICR", "INT0"),
        vectorSpec("INT1", "INT1addr", "GICR", "INT1"),
        vectorSpec("INT2", "INT2addr", "GICR", "INT2"),
        vectorSpec("TIMER2_COMP", "OC2addr", "TIMSK", "OCIE2"),
        vectorSpec("TIMER2_OVF", "OVF2addr", "TIMSK", "TOIE2"),
        vectorSpec("TIMER1_CAPT", "ICP1addr", "TIMSK", "TICIE1"),
        vectorSpec("TIMER1_COMPA", "OC1Aaddr", "TIMSK", "OCIE1A"),
        vectorSpec("TIMER1_COMPB", "OC1Baddr", "TIMSK", "OCIE1B"),
        vectorSpec("TIMER1_OVF", "OVF1addr", "TIMSK", "TOIE1"),
        vectorSpec("TIMER0_COMP", "OC0addr", "TIMSK", "OCIE0"),
        vectorSpec("TIMER0_OVF", "OVF0addr", "TIMSK", "TOIE0"),
        vectorSpec("SPI_STC", "SPIaddr", "SPCR", "SPIE"),
        vectorSpec("USART_RXC", "URXCaddr", "UCSRB", "RXCIE"),
        vectorSpec("USART_UDRE", "UDREaddr", "UCSRB", "UDRIE"),
        vectorSpec("USART_TXC", "UTXCaddr", "UCSRB", "TXCIE"),
        vectorSpec("ADC", "ADCCaddr", "ADCSRA", "ADIE"),
        vectorSpec("EE_RDY", "ERDYaddr", "EECR", "EERIE"),
        vectorSpec("ANA_COMP", "ACIaddr", "ACSR", "ACIE"),
        vectorSpec("TWI", "TWIaddr", "TWCR", "TWIE"),
        vectorSpec("SPM_RDY", "SPMRaddr", "SPMCR", "SPMIE"),
    };
    return specs[static_cast<std::size_t>(vector) - 1];
}

VectorSet requestedInterrupts(const Units& units) {
    if (units.control.blocksInterrupts())
        return 0;
    const std::uint8_t usart = units.usart.requests();
    const VectorSet requested = externalVectors(units.externalInterrupts.requests(units.control)) |
                                timerVectors(units.timerFlags.raised & units.timerFlags.enabled) |
                                vectorIf(units.spi.requestsInterrupt(), Vector::SpiComplete) |
                                vectorIf(hasAny(usart, bits("RXC")), Vector::UsartReceived) |
                                vectorIf(hasAny(usart, bits("UDRE")), Vector::UsartEmpty) |
                                vectorIf(hasAny(usart, bits("TXC")), Vector::UsartSent) |
                                vectorIf(units.adc.requestsInterrupt(), Vector::AdcComplete) |
                                vectorIf(units.eeprom.requestsInterrupt(), Vector::EepromReady) |
                                vectorIf(units.comparator.requestsInterrupt(), Vector::Comparator) |
                                vectorIf(units.twi.requestsInterrupt(), Vector::Twi) |
                                vectorIf(units.control.requestsSpmReady(), Vector::SpmReady);
    return ioClockRuns(units.mode) ? requested : requested & wakeSources(units);
}

bool canBeWoken(const Units& units) {
    const VectorSet enabled = externalVectors(units.control.gicr()) | timerVectors(units.timerFlags.enabled) |
                              vectorIf(units.adc.interruptEnabled(), Vector::AdcComplete) |
                              vectorIf(units.eeprom.interruptEnabled(), Vector::EepromReady) |
                              vectorIf(units.control.requestsSpmReady(), Vector::SpmReady);
    return ioClockRuns(units.mode) || hasAny(enabled, wakeSources(units));
}

void acknowledge(Units& units, Vector vector) {
    if (vector <= Vector::Int2) {
        constexpr std::array<std::uint8_t, 4> flags{0, bits("INTF0"), bits("INTF1"), bits("INTF2")};
        units.externalInterrupts.clearFlags(flags[static_cast<std::size_t>(vector)]);
    } else if (vector <= Vector::Timer0Overflow) {
        units.timerFlags.raised &= ~timerFlagOf(vector);
    } else if (vector == Vector::SpiComplete) {
        units.spi.acknowledge();
    } else if (vector == Vector::UsartSent) {
        units.usart.acknowledgeTransmitComplete();
    } else if (vector == Vector::AdcComplete) {
        units.adc.acknowledge();
    } else if (vector == Vector::Comparator) {
        units.comparator.acknowledge();
    }
}

} // namespace serialglow::avr
