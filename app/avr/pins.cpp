#include "app/avr/pins.h"

namespace serialglow::avr {
namespace {

/// Each port has PIN, DDR and PORT in a row, with port A highest.
constexpr int pinA = 0x39;
constexpr int registersPerPort = 3;
constexpr int ddrOffset = 1;
constexpr int portOffset = 2;

} // namespace

Pins::Pins(avr_t& cpu) : cpu_(cpu) {
    for (int port = 0; port < portCount; ++port)
        onRead<&Pins::readPin>(cpu, pinA - port * registersPerPort, *this);
    // Strict level triggering polls a held pin every cycle, which makes the whole simulation four times
    // slower.
    avr_extint_set_strict_lvl_trig(&cpu, 0, 0);
    avr_extint_set_strict_lvl_trig(&cpu, 1, 0);
}

std::uint8_t Pins::readPin(avr_io_addr_t address) {
    const auto port = static_cast<std::size_t>((pinA - address) / registersPerPort);
    const unsigned fromBoard = drive_.driven[port] & ~cpu_.data[address + ddrOffset];
    // Any other pin reads its PORT bit: its output, or its pull-up.
    return static_cast<std::uint8_t>((drive_.level[port] & fromBoard) |
                                     (cpu_.data[address + portOffset] & ~fromBoard));
}

void Pins::drive(const PinDrive& drive) {
    for (std::size_t port = 0; port < portCount; ++port) {
        const unsigned changed =
            (drive.driven[port] ^ drive_.driven[port]) | (drive.level[port] ^ drive_.level[port]);
        if (changed == 0)
            continue;
        // simavr must know too: it raises the interrupts, and would let a pull-up release a held button.
        const auto name = static_cast<std::uint8_t>('A' + port);
        avr_ioport_external_t external{};
        external.name = name & 0x7FU;
        external.mask = drive.driven[port];
        external.value = drive.level[port];
        avr_ioctl(&cpu_, AVR_IOCTL_IOPORT_SET_EXTERNAL(name), &external);
        for (int pin = 0; pin < switchCount; ++pin) {
            if ((((changed & drive.driven[port]) >> pin) & 1) != 0)
                avr_raise_irq(avr_io_getirq(&cpu_, AVR_IOCTL_IOPORT_GETIRQ(name), pin),
                              (drive.level[port] >> pin) & 1U);
        }
    }
    drive_ = drive;
}

std::uint8_t Pins::leds() const {
    constexpr int pinB = pinA - registersPerPort;
    return static_cast<std::uint8_t>(cpu_.data[pinB + ddrOffset] & ~cpu_.data[pinB + portOffset]);
}

} // namespace serialglow::avr
