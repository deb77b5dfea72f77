#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The display's jumpers and line format.
void addSettingsTool(Shell& shell, SessionController& controller);

} // namespace serialglow
