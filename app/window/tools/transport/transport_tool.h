#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// Playing: the demo, pausing, stepping, the speed and the time.
void addTransportTool(Shell& shell, SessionController& controller);

} // namespace serialglow
