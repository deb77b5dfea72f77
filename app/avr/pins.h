#pragma once

#include "app/avr/protocol.h"
#include "app/avr/simavr.h"

namespace serialglow::avr {

/// What the board does to the chip's ports, and what it sees of them.
class Pins {
public:
    explicit Pins(avr_t& cpu);
    Pins(const Pins&) = delete;
    Pins& operator=(const Pins&) = delete;

    void drive(const PinDrive& drive);
    /// The pins of port B that sink current.
    std::uint8_t leds() const;

private:
    std::uint8_t readPin(avr_io_addr_t address);

    avr_t& cpu_;
    PinDrive drive_;
};

} // namespace serialglow::avr
