#pragma once

#include "core/base/instant.h"
#include "core/board/switch_pins.h"

#include <span>
#include <vector>

namespace serialglow {

/// The STK500's active-low switches, and any pin that a scenario pulls low.
class Switches {
public:
    Switches(const SwitchPins& wiring, bool bounce) : wiring_(wiring), bounce_(bounce) {}

    void setWiring(const SwitchPins& wiring) { wiring_ = wiring; }
    void press(Button button, bool down, Instant now);
    bool isDown(Button button) const;

    std::vector<Button> allDown() const;
    /// `Instant::max()` if no contact is bouncing.
    Instant nextBounce() const;
    void advanceTo(Instant now);
    avr::PinDrive pins() const;
    /// Empty for a switch that is wired to nothing.
    avr::PinSet pinOf(Button button) const;
    /// The times after a move at which a contact flips again. Empty for switches that do not bounce.
    std::span<const Duration> bounces() const;

private:
    struct Contact {
        Button button;
        bool down = false;
        Instant movedAt;
        /// The bounces since the switch moved. After an odd number, the contact is in its old position.
        std::size_t bounces = 0;
    };

    Instant nextBounceOf(const Contact& contact) const;

    SwitchPins wiring_;
    bool bounce_;
    std::vector<Contact> contacts_; // One for each button that has ever been pressed.
};

} // namespace serialglow
