#pragma once

#include "core/board/board_setup.h"
#include "core/board/switch_pins.h"
#include "core/program/program.h"
#include "core/settings.h"

namespace serialglow {

/// Runs the program on a board of its own until it sends a byte: for 10 s, and then while each switch is
/// pressed in turn. This tells a program that is rightly silent during one check from one that does nothing.
ProgramActivity probeActivity(const Program& program, const BoardSetup& setup, const Settings& display,
                              const SwitchPins& wiring);

} // namespace serialglow
