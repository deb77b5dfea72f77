#pragma once

#include "core/emulator/buttons.h"

namespace serialglow::test {

/// A board whose program reads no switch and sends nothing.
struct QuietBoard final : BoardControls {
    void press(Button /*button*/, bool /*down*/) override {}
    void pressReset() override {}
    std::uint8_t litLeds() const override { return leds; }
    void watchLeds(bool /*watched*/) override {}
    bool hasRead(Button /*button*/) const override { return false; }
    void lookAhead(Listener& /*listener*/, const Trial& /*trial*/) override {}

    std::uint8_t leds = 0;
};

} // namespace serialglow::test
