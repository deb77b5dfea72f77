#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// What someone sees who has not sent a byte yet.
void addWelcomeTool(Shell& shell, SessionController& controller);

} // namespace serialglow
