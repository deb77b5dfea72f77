#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The display itself, its picker and its caption.
void addDisplayTool(Shell& shell, SessionController& controller);

} // namespace serialglow
