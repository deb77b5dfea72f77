#pragma once

#include "core/avr/peripherals/cycle.h"
#include "core/avr/peripherals/io_ports.h"

namespace serialglow::avr {

/// "Serial Peripheral Interface", with nothing attached: a master reads whatever level MISO has, and a slave
/// is never clocked.
class Spi {
public:
    std::uint8_t peek(Io address) const;
    void afterRead(Io address);
    void write(Io address, std::uint8_t value);

    void advance(Cycle cycles) { remaining_ -= shifting_ ? cycles : 0; }
    Cycle untilEvent() const { return shifting_ ? remaining_ : never; }
    /// `pulledLow` are the inputs that something outside holds low.
    void sense(PinSet levels, PinSet pulledLow);

    bool enabled() const { return hasAny(control_, bits("SPE")); }
    /// The pins that SPI forces to be inputs (Table 55).
    PinSet forcedInputs() const;
    /// A master's SCK and MOSI. They stay at their idle levels during a transfer.
    PinDrive outputs() const;

    bool requestsInterrupt() const { return hasAny(control_, bits("SPIE")) && hasAny(status_, bits("SPIF")); }
    void acknowledge() { status_ &= ~bits("SPIF"); }

    bool operator==(const Spi&) const = default;

private:
    bool isMaster() const { return hasAll(control_, bits("SPE MSTR")); }
    void clearSeenFlags();

    std::uint8_t control_ = 0;
    std::uint8_t status_ = 0;
    std::uint8_t seenFlags_ = 0;
    std::uint8_t received_ = 0;
    bool shifting_ = false;
    Cycle remaining_ = 0;
};

} // namespace serialglow::avr
