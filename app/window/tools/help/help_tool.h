#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The pages of the manual.
void addHelpTool(Shell& shell, SessionController& controller);

} // namespace serialglow
