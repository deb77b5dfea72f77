#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The view for a projector, and stepping through bytes in it.
void addPresentTool(Shell& shell, SessionController& controller);

} // namespace serialglow
