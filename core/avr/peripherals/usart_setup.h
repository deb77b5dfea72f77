#pragma once

#include "core/avr/peripherals/registers.h"
#include "core/base/line_format.h"

namespace serialglow::avr {

/// What a program has written to the USART's registers.
struct UsartSetup {
    std::uint8_t ubrrh = 0; ///< Includes the reserved bits, which show that a program forgot URSEL.
    std::uint8_t ubrrl = 0;
    std::uint8_t ucsrb = 0;
    std::uint8_t ucsrc = bits("URSEL UCSZ1 UCSZ0");
    bool doubleSpeed = false;

    int ubrr() const { return wordOf(ubrrh & 0x0F, ubrrl); }
    bool isSynchronous() const { return hasAny(ucsrc, bits("UMSEL")); }
    int cyclesPerBit() const { return (isSynchronous() ? 2 : (doubleSpeed ? 8 : 16)) * (ubrr() + 1); }
    /// The reserved sizes count as nine bits.
    int dataBits() const {
        return hasAny(ucsrb, bits("UCSZ2")) ? 9 : 5 + static_cast<int>(fieldOf(ucsrc, bits("UCSZ1 UCSZ0")));
    }
    Parity parity() const {
        if (!hasAny(ucsrc, bits("UPM1")))
            return Parity::None;
        return hasAny(ucsrc, bits("UPM0")) ? Parity::Odd : Parity::Even;
    }
    int stopBits() const { return hasAny(ucsrc, bits("USBS")) ? 2 : 1; }
    /// The bits between the start bit and the first stop bit.
    int payloadBits() const { return dataBits() + (parity() == Parity::None ? 0 : 1); }
    bool transmits() const { return hasAny(ucsrb, bits("TXEN")); }
    bool receives() const { return hasAny(ucsrb, bits("RXEN")); }

    LineFormat format(std::uint32_t cpuHz) const {
        return {static_cast<double>(cpuHz) / cyclesPerBit(), dataBits(), parity(), stopBits()};
    }

    bool operator==(const UsartSetup&) const = default;
};

} // namespace serialglow::avr
