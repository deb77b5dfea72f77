#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// Opening scenarios, captures and programs: by dialog, by dropping, or again.
void addFilesTool(Shell& shell, SessionController& controller);

} // namespace serialglow
