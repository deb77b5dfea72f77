#pragma once

#include "core/base/text.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace serialglow {

class Listener;
class Timeline;

constexpr int switchCount = 8;
constexpr int ledCount = 8;

/// SW0 to SW7, or a pin such as PD2.
struct Button {
    std::optional<int> port; ///< 0 is port A; empty for a switch.
    int number = 0;

    /// The name that `parseButton` reads.
    std::string name() const;
    bool operator==(const Button&) const = default;
};

/// Throws InputError.
Button parseButton(std::string_view name);

/// Where the board's switches are wired to. The first four are the ports.
enum class SwitchWiring : std::uint8_t { PortA, PortB, PortC, PortD, Interrupts, Auto };

/// In the order of SwitchWiring: "A" to "D", "INT" for SW0 on PD2 and SW1 on PD3, and "auto".
const Words& switchWiringNames();

/// Which outputs a program ever uses.
struct ProgramActivity {
    bool sends = false;
    bool drivesLeds = false;
    bool setsUpHardware = false; ///< The program changes an I/O register other than SP and SREG.
};

/// A board's buttons and LEDs, as a scenario or the user operates them.
class BoardControls {
public:
    virtual ~BoardControls() = default;

    virtual void press(Button button, bool down) = 0;
    virtual void pressReset() = 0;
    /// A bit for each LED that is lit at this instant.
    virtual std::uint8_t litLeds() const = 0;
    /// Sets whether the timeline must stop whenever an LED changes.
    virtual void watchLeds(bool watched) = 0;
    /// Whether the program has read the button's pin since it last moved, or would be interrupted by it.
    virtual bool hasRead(Button button) const = 0;

    /// A trial must use the controls and the timeline that it is given.
    using Trial = std::function<void(BoardControls&, Timeline&)>;
    /// Runs `trial`, and then returns the board and the display to the present. Only `listener` gets the
    /// trial's events. The history, the breakpoints and the other listeners notice nothing.
    virtual void lookAhead(Listener& listener, const Trial& trial) = 0;
};

} // namespace serialglow
