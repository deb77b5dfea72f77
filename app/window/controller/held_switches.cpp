#include "app/window/controller/held_switches.h"

namespace serialglow {

void HeldSwitches::set(int number, bool State::*how, bool down) {
    State& state = states_.at(number);
    const bool before = state.isHeld();
    state.*how = down;
    if (state.isHeld() != before)
        moved_(number, state.isHeld());
}

void HeldSwitches::touch(int number, Input input, bool down) {
    if (down && isLatching_)
        return toggleLatch(number);
    set(number, input == Input::Mouse ? &State::byMouse : &State::byKey, down);
    if (down)
        set(number, &State::byLatch, false);
}

void HeldSwitches::toggleLatch(int number) {
    set(number, &State::byLatch, !states_.at(number).byLatch);
}

void HeldSwitches::setLatching(bool latching) {
    isLatching_ = latching;
    if (!latching)
        unlatch();
}

void HeldSwitches::release() {
    for (int number = 0; number < switchCount; ++number) {
        set(number, &State::byKey, false);
        set(number, &State::byMouse, false);
    }
}

void HeldSwitches::unlatch() {
    for (int number = 0; number < switchCount; ++number)
        set(number, &State::byLatch, false);
}

void HeldSwitches::repeatHeld() const {
    for (int number = 0; number < switchCount; ++number) {
        if (states_.at(number).isHeld())
            moved_(number, true);
    }
}

} // namespace serialglow
