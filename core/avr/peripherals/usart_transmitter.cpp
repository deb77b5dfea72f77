#include "core/avr/peripherals/usart_transmitter.h"

namespace serialglow::avr {

void UsartTransmitter::write(std::uint8_t value, const UsartSetup& setup) {
    if (bufferIsEmpty())
        buffer_ = wordOf(setup.ucsrb & bits("TXB8"), value);
    startIfEnabled(setup);
}

void UsartTransmitter::startIfEnabled(const UsartSetup& setup) {
    if (setup.transmits() && !isShifting())
        loadFrame(setup);
}

void UsartTransmitter::loadFrame(const UsartSetup& setup) {
    if (!buffer_)
        return;
    const unsigned data = *buffer_ & ((1U << setup.dataBits()) - 1);
    buffer_.reset();
    const unsigned parity = onlyIf(setup.parity() != Parity::None && parityBit(data, setup.parity()), 1);
    const unsigned stopBits = 0b11;
    frame_ = static_cast<std::uint16_t>((data | parity << setup.dataBits() | stopBits << setup.payloadBits())
                                        << 1);
    bitsLeft_ = static_cast<std::uint8_t>(1 + setup.payloadBits() + setup.stopBits());
    untilNextBit_ = setup.cyclesPerBit();
    lastSetup_ = setup;
    lastSetup_->ucsrb = (setup.ucsrb & bits("UCSZ2")) | highByte(data);
}

void UsartTransmitter::advance(Cycle from, Cycle to, const UsartSetup& setup, TxdLine& line) {
    while (isShifting() && untilNextBit_ <= to - from) {
        from += untilNextBit_;
        frame_ >>= 1;
        untilNextBit_ = setup.cyclesPerBit();
        if (--bitsLeft_ == 0) {
            isComplete_ = isComplete_ || bufferIsEmpty();
            loadFrame(setup); // Even without TXEN: what was pending is completed.
        }
        line.set(isHigh(), from);
    }
    untilNextBit_ -= isShifting() ? to - from : 0;
}

} // namespace serialglow::avr
