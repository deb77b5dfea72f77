#pragma once

#include "core/avr/peripherals/usart_receiver.h"
#include "core/avr/peripherals/usart_transmitter.h"

namespace serialglow::avr {

/// "USART": the registers in front of the transmitter and the receiver.
class Usart {
public:
    std::uint8_t peek(Io address, Cycle now) const;
    void afterRead(Io address, Cycle now);
    void write(Io address, std::uint8_t value);

    void advance(Cycle from, Cycle to, TxdLine& txd, RxdLine& rxd) {
        if (transmitter_.isShifting())
            transmitter_.advance(from, to, setup_, txd);
        if (setup_.receives())
            receiver_.advance(from, to, setup_, rxd);
    }
    Cycle untilEvent(Cycle now, const RxdLine& rxd) const {
        return std::min(transmitter_.untilFrameEnds(setup_),
                        setup_.receives() ? receiver_.untilEvent(now, setup_, rxd) : never);
    }

    const UsartSetup& setup() const { return setup_; }
    const UsartTransmitter& transmitter() const { return transmitter_; }
    /// After TXEN is cleared, the USART keeps the pin until it has sent everything.
    bool drivesTxd() const { return setup_.transmits() || transmitter_.isShifting(); }

    /// RXC, TXC and UDRE, where their interrupts are enabled. UCSRB has the enable bits in the same places.
    std::uint8_t requests() const {
        return hasAny(setup_.ucsrb, bits("RXCIE TXCIE UDRIE"))
                   ? status() & setup_.ucsrb & bits("RXC TXC UDRE")
                   : 0;
    }
    void acknowledgeTransmitComplete() { transmitter_.clearComplete(); }

    bool operator==(const Usart&) const = default;

private:
    std::uint8_t status() const;

    UsartSetup setup_;
    UsartTransmitter transmitter_;
    UsartReceiver receiver_;
    Cycle sharedReadAt_ = never;
};

} // namespace serialglow::avr
