#pragma once

#include "core/line_format.h"

#include <cstdint>
#include <string>

namespace serialglow {

/// What a program has written to the ATmega32's USART registers.
struct UsartSetup {
    std::uint8_t ubrrh = 0;
    std::uint8_t ubrrl = 0;
    std::uint8_t ucsrb = 0;
    std::uint8_t ucsrc = 0x86; ///< 8N1, as after a reset.
    bool doubleSpeed = false;

    static constexpr std::uint8_t ursel = 0x80;

    int ubrr() const { return (ubrrh & 0x0F) * 256 + ubrrl; }
    int cyclesPerBit() const { return (doubleSpeed ? 8 : 16) * (ubrr() + 1); }
    bool transmits() const { return (ucsrb & 0x08) != 0; }
    bool receives() const { return (ucsrb & 0x10) != 0; }
    LineFormat format(std::uint32_t cpuHz) const;

    bool operator==(const UsartSetup&) const = default;
};

/// Why the display cannot read this program, and what to change.
std::string explainMismatch(const UsartSetup& setup, std::uint32_t cpuHz, const LineFormat& display);

} // namespace serialglow
