#pragma once

#include "core/avr/peripherals/registers.h"

#include <bit>

namespace serialglow::avr {

/// A bit for each pin, from PA0 in bit 0 to PD7 in bit 31.
using PinSet = std::uint32_t;

constexpr int pinsPerPort = 8;

/// `port` counts from 0 for port A.
constexpr PinSet pinOf(int port, int number) {
    return PinSet{1} << (port * pinsPerPort + number);
}

consteval PinSet pin(std::string_view name) {
    return pinOf(name[1] - 'A', name[2] - '0');
}

constexpr PinSet pinsOfPort(int port, std::uint8_t mask = 0xFF) {
    return pinOf(port, 0) * mask;
}

/// The port of the lowest pin in the set.
constexpr int portOf(PinSet pins) {
    return std::countr_zero(pins) / pinsPerPort;
}

/// The pins of INT0 and INT1.
constexpr PinSet interruptPins = pin("PD2") | pin("PD3");

inline constexpr std::array pinRegisters{io("PINA"), io("PINB"), io("PINC"), io("PIND")};

/// The levels that the circuit outside applies to the pins. They override a pull-up, but not an output.
struct PinDrive {
    PinSet driven = 0;
    PinSet high = 0;

    bool operator==(const PinDrive&) const = default;
};

/// "I/O Ports": DDRx and PORTx. What PINx reads also depends on the alternate functions.
struct IoPorts {
    PinSet direction = 0;
    PinSet output = 0;

    static bool isPinRegister(Io address);
    /// The bit of a PinSet that bit 0 of this register stands for.
    static int firstPinOf(Io address);

    std::uint8_t peek(Io address) const;
    bool isChangedBy(Io address, std::uint8_t value) const {
        return !isPinRegister(address) && peek(address) != value;
    }
    void write(Io address, std::uint8_t value);

    bool operator==(const IoPorts&) const = default;
};

} // namespace serialglow::avr
