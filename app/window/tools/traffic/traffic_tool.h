#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// Every byte, and what it meant.
void addTrafficTool(Shell& shell, SessionController& controller);

} // namespace serialglow
