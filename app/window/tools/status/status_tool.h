#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The status bar.
void addStatusTool(Shell& shell, SessionController& controller);

} // namespace serialglow
