#include "core/firmware/buttons.h"

namespace serialglow {

Button parseButton(std::string_view name) {
    const std::string upper = upperCase(name);
    if (upper.size() == 3 && upper[2] >= '0' && upper[2] <= '7') {
        if (upper.starts_with("SW"))
            return {std::nullopt, upper[2] - '0'};
        if (upper[0] == 'P' && upper[1] >= 'A' && upper[1] <= 'D')
            return {upper[1] - 'A', upper[2] - '0'};
    }
    throw InputError("unknown button " + quote(name) + ". Valid: SW0 to SW7, or a pin from PA0 to PD7");
}

const Words& switchWiringNames() {
    static const Words names{"A", "B", "C", "D", "INT"};
    return names;
}

void ButtonBoard::press(Button button, bool down) {
    const auto mask = static_cast<std::uint8_t>(1U << button.number);
    const auto port = static_cast<std::size_t>(button.port.value_or(0));
    std::uint8_t& held = button.port ? pinsDown_[port] : switchesDown_;
    held = static_cast<std::uint8_t>(down ? held | mask : held & ~mask);
    if (button.port)
        pinsUsed_[port] |= mask;
}

PinDrive ButtonBoard::pins() const {
    constexpr auto portD = static_cast<std::size_t>(SwitchWiring::PortD);
    constexpr std::uint8_t interruptPins = 0b1100;
    PinDrive drive{pinsUsed_, {}};
    std::array<std::uint8_t, portCount> low = pinsDown_;
    // INT0 and INT1 must read as released even where no switch is wired to them.
    drive.driven[portD] |= interruptPins;
    if (wiring_ == SwitchWiring::Interrupts) {
        low[portD] |= static_cast<std::uint8_t>((switchesDown_ << 2) & interruptPins);
    } else {
        drive.driven[static_cast<std::size_t>(wiring_)] = 0xFF;
        low[static_cast<std::size_t>(wiring_)] |= switchesDown_;
    }
    for (std::size_t port = 0; port < low.size(); ++port)
        drive.level[port] = static_cast<std::uint8_t>(drive.driven[port] & ~low[port]);
    return drive;
}

} // namespace serialglow
