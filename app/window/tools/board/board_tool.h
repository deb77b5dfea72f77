#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The switches and LEDs of a simulated board.
void addBoardTool(Shell& shell, SessionController& controller);

} // namespace serialglow
