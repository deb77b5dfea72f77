#include "core/avr/peripherals/usart.h"

namespace serialglow::avr {

std::uint8_t Usart::status() const {
    return receiver_.flags() | onlyIf(transmitter_.isComplete(), bits("TXC")) |
           onlyIf(transmitter_.bufferIsEmpty(), bits("UDRE")) | onlyIf(setup_.doubleSpeed, bits("U2X"));
}

std::uint8_t Usart::peek(Io address, Cycle now) const {
    switch (address) {
    case io("UDR"):
        return lowByte(receiver_.front().data);
    case io("UCSRA"):
        return status();
    case io("UCSRB"):
        return setup_.ucsrb | onlyIf(highByte(receiver_.front().data) != 0, bits("RXB8"));
    case io("UBRRL"):
        return setup_.ubrrl;
    default: // A lone read gives UBRRH. Only a second one in the very next cycle gives UCSRC.
        return now == sharedReadAt_ + 1 ? setup_.ucsrc : highByte(setup_.ubrr());
    }
}

void Usart::afterRead(Io address, Cycle now) {
    if (address == io("UDR"))
        receiver_.pop();
    else if (address == io("UCSRC"))
        sharedReadAt_ = now;
}

void Usart::write(Io address, std::uint8_t value) {
    switch (address) {
    case io("UDR"):
        transmitter_.write(value, setup_);
        break;
    case io("UCSRA"):
        setup_.doubleSpeed = hasAny(value, bits("U2X"));
        receiver_.setWantsAddressesOnly(hasAny(value, bits("MPCM")));
        if (hasAny(value, bits("TXC")))
            transmitter_.clearComplete();
        break;
    case io("UCSRB"):
        setup_.ucsrb = value & ~bits("RXB8");
        transmitter_.startIfEnabled(setup_);
        if (!setup_.receives())
            receiver_.flush();
        break;
    case io("UBRRL"):
        setup_.ubrrl = value;
        break;
    default:
        (hasAny(value, bits("URSEL")) ? setup_.ucsrc : setup_.ubrrh) = value;
    }
}

} // namespace serialglow::avr
