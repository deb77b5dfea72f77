#pragma once

#include "core/words.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace serialglow {

constexpr int switchCount = 8;
constexpr int portCount = 4;

/// SW0 to SW7, or a pin such as PD2.
struct Button {
    std::optional<int> port; ///< 0 is port A; empty for a switch.
    int number = 0;
};

/// Throws InputError.
Button parseButton(std::string_view name);

/// Where the board's switches are wired to. The first four are the ports.
enum class SwitchWiring : std::uint8_t { PortA, PortB, PortC, PortD, Interrupts };

/// In the order of SwitchWiring: "A" to "D", and "INT" for SW0 on PD2 and SW1 on PD3.
const Words& switchWiringNames();

/// What the board does to the pins of each port.
struct PinDrive {
    std::array<std::uint8_t, portCount> driven{};
    std::array<std::uint8_t, portCount> level{};
};

/// The STK500's active-low switches, and any pin that a scenario pulls low.
class ButtonBoard {
public:
    void setWiring(SwitchWiring wiring) { wiring_ = wiring; }
    void press(Button button, bool down);
    PinDrive pins() const;

private:
    SwitchWiring wiring_ = SwitchWiring::PortA;
    std::uint8_t switchesDown_ = 0;
    std::array<std::uint8_t, portCount> pinsDown_{};
    std::array<std::uint8_t, portCount> pinsUsed_{};
};

} // namespace serialglow
