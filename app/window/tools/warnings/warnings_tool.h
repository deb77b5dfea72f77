#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The list of warnings.
void addWarningsTool(Shell& shell, SessionController& controller);

} // namespace serialglow
