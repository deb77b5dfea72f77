#pragma once

#include "app/window/tool.h"

namespace serialglow {

void addDebuggerTool(Shell& shell, SessionController& controller);

} // namespace serialglow
