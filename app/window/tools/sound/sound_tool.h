#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The buzzer.
void addSoundTool(Shell& shell, SessionController& controller);

} // namespace serialglow
