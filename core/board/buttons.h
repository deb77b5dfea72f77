#pragma once

#include "core/words.h"

#include <cstdint>
#include <optional>
#include <string_view>

namespace serialglow {

constexpr int switchCount = 8;

/// SW0 to SW7, or a pin such as PD2.
struct Button {
    std::optional<int> port; ///< 0 is port A; empty for a switch.
    int number = 0;

    bool operator==(const Button&) const = default;
};

/// Throws InputError.
Button parseButton(std::string_view name);

/// Where the board's switches are wired to. The first four are the ports.
enum class SwitchWiring : std::uint8_t { PortA, PortB, PortC, PortD, Interrupts };

/// In the order of SwitchWiring: "A" to "D", and "INT" for SW0 on PD2 and SW1 on PD3.
const Words& switchWiringNames();

/// What a hand can do to a board.
class BoardControls {
public:
    virtual ~BoardControls() = default;

    virtual void press(Button button, bool down) = 0;
    virtual void pressReset() = 0;
};

} // namespace serialglow
