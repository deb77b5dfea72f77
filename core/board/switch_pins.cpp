#include "core/board/switch_pins.h"

namespace serialglow {

SwitchPins SwitchPins::of(SwitchWiring wiring) {
    if (wiring == SwitchWiring::Interrupts)
        return {{avr::pin("PD2"), avr::pin("PD3")}};
    SwitchPins pins;
    for (int number = 0; number < switchCount; ++number)
        pins.ofSwitch[number] =
            avr::pinOf(wiring == SwitchWiring::Auto ? 0 : static_cast<int>(wiring), number);
    return pins;
}

SwitchPins SwitchPins::crossed() const {
    SwitchPins other = *this;
    std::swap(other.ofSwitch[0], other.ofSwitch[1]);
    return other;
}

std::string SwitchPins::text() const {
    const auto portName = [](avr::PinSet pad) { return static_cast<char>('A' + avr::portOf(pad)); };
    if (!areLoose())
        return std::string("port ") + portName(ofSwitch[0]);
    std::string text;
    for (const int number : {0, 1}) {
        if (const avr::PinSet pad = ofSwitch[number]; pad != 0)
            text += (text.empty() ? "SW" : ", SW") + std::to_string(number) + " on P" + portName(pad) +
                    std::to_string(std::countr_zero(pad) % avr::pinsPerPort);
    }
    return text;
}

} // namespace serialglow
