#pragma once

#include "core/avr/peripherals/io_ports.h"
#include "core/emulator/buttons.h"

namespace serialglow {

/// The pin that each switch is wired to.
struct SwitchPins {
    /// Auto gives port A, which is the usual wiring.
    static SwitchPins of(SwitchWiring wiring);

    /// Whether SW0 and SW1 are on single wires, which fit either way round, instead of a port's flat cable.
    bool areLoose() const { return ofSwitch.back() == 0; }
    SwitchPins crossed() const;
    /// "port A", or "SW0 on PD2, SW1 on PD3".
    std::string text() const;

    bool operator==(const SwitchPins&) const = default;

    std::array<avr::PinSet, switchCount> ofSwitch{}; ///< 0 for a switch that is not connected.
    avr::PinSet released = 0;                        ///< Other pins that read 1.
};

} // namespace serialglow
