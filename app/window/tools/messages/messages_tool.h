#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// Errors, warnings and news, each for as long as it holds.
void addMessagesTool(Shell& shell, SessionController& controller);

} // namespace serialglow
