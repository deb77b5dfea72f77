#include "core/avr/peripherals/spi.h"

#include <utility>

namespace serialglow::avr {

std::uint8_t Spi::peek(Io address) const {
    if (address == io("SPDR"))
        return received_;
    return address == io("SPCR") ? control_ : status_;
}

void Spi::afterRead(Io address) {
    if (address == io("SPSR"))
        seenFlags_ = status_ & bits("SPIF WCOL");
    else if (address == io("SPDR"))
        clearSeenFlags();
}

void Spi::clearSeenFlags() {
    status_ &= ~std::exchange(seenFlags_, 0);
}

void Spi::write(Io address, std::uint8_t value) {
    if (address == io("SPCR")) {
        control_ = value;
        shifting_ = shifting_ && isMaster();
        return;
    }
    if (address == io("SPSR")) {
        status_ = (status_ & bits("SPIF WCOL")) | (value & bits("SPI2X"));
        return;
    }
    clearSeenFlags();
    if (shifting_) {
        status_ |= bits("WCOL");
    } else if (isMaster()) {
        constexpr std::array<Cycle, 4> cyclesPerBit{4, 16, 64, 128};
        shifting_ = true;
        remaining_ =
            8 * cyclesPerBit[fieldOf(control_, bits("SPR1 SPR0"))] >> fieldOf(status_, bits("SPI2X"));
    }
}

void Spi::sense(PinSet levels, PinSet pulledLow) {
    if (isMaster() && hasAny(pulledLow, pin("PB4"))) { // Another master has selected us.
        control_ &= ~bits("MSTR");
        status_ |= bits("SPIF");
        shifting_ = false;
    }
    if (shifting_ && remaining_ == 0) {
        shifting_ = false;
        received_ = onlyIf(hasAny(levels, pin("PB6")), 0xFF);
        status_ |= bits("SPIF");
    }
}

PinSet Spi::forcedInputs() const {
    return isMaster() ? pin("PB6") : onlyIf(enabled(), pin("PB4") | pin("PB5") | pin("PB7"));
}

PinDrive Spi::outputs() const {
    if (!isMaster())
        return {};
    return {pin("PB5") | pin("PB7"), pin("PB5") | onlyIf(hasAny(control_, bits("CPOL")), pin("PB7"))};
}

} // namespace serialglow::avr
