#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// Sending bytes by hand, and building digits.
void addSendTool(Shell& shell, SessionController& controller);

} // namespace serialglow
