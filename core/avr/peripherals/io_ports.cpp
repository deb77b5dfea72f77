#include "core/avr/peripherals/io_ports.h"

namespace serialglow::avr {
namespace {

/// Going down from PORTA, each port has these three.
enum class PortRegister : std::uint8_t { Port, Ddr, Pin, Count };

constexpr int belowPortA(Io address) {
    return static_cast<int>(io("PORTA")) - static_cast<int>(address);
}

constexpr PortRegister kindOf(Io address) {
    return static_cast<PortRegister>(belowPortA(address) % static_cast<int>(PortRegister::Count));
}

} // namespace

bool IoPorts::isPinRegister(Io address) {
    return kindOf(address) == PortRegister::Pin;
}

int IoPorts::firstPinOf(Io address) {
    return belowPortA(address) / static_cast<int>(PortRegister::Count) * pinsPerPort;
}

std::uint8_t IoPorts::peek(Io address) const {
    return lowByte((kindOf(address) == PortRegister::Ddr ? direction : output) >> firstPinOf(address));
}

void IoPorts::write(Io address, std::uint8_t value) {
    if (isPinRegister(address))
        return; // On newer AVRs this toggles the port. Here PINx is read-only.
    PinSet& pins = kindOf(address) == PortRegister::Ddr ? direction : output;
    pins = (pins & ~(PinSet{0xFF} << firstPinOf(address))) | PinSet{value} << firstPinOf(address);
}

} // namespace serialglow::avr
