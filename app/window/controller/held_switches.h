#pragma once

#include "core/emulator/buttons.h"

#include <array>
#include <functional>

namespace serialglow {

/// Which of the board's switches the user holds: with the mouse, with a key, or by a latch.
class HeldSwitches {
public:
    enum class Input : std::uint8_t { Mouse, Key };
    using Handler = std::function<void(int number, bool down)>;

    explicit HeldSwitches(Handler moved) : moved_(std::move(moved)) {}

    void touch(int number, Input input, bool down);
    void toggleLatch(int number);
    /// Sets whether each press toggles a switch.
    void setLatching(bool latching);
    /// Releases the mouse and the keys. A latched switch stays down.
    void release();
    void unlatch();
    /// Tells a new board which switches the user is holding.
    void repeatHeld() const;

private:
    struct State {
        bool isHeld() const { return byMouse || byKey || byLatch; }

        bool byMouse = false;
        bool byKey = false;
        bool byLatch = false;
    };

    void set(int number, bool State::*how, bool down);

    Handler moved_;
    std::array<State, switchCount> states_{};
    bool isLatching_ = false;
};

} // namespace serialglow
