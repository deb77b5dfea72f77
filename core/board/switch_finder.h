#pragma once

#include "core/board/switch_pins.h"
#include "core/emulator/board_setup.h"
#include "core/emulator/settings.h"
#include "core/firmware/program.h"

#include <functional>

namespace serialglow {

/// Returns the wiring that `setup` asks for. For Auto, it runs the program for some seconds on scratch
/// boards. It presses each pin that the program reads, to see which pins change the display or the LEDs.
SwitchPins findSwitches(const Program& program, const BoardSetup& setup, const Settings& display,
                        const std::function<bool()>& isCancelled = {});

} // namespace serialglow
