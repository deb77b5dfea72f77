#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// Recording a run to a scenario.
void addRecordingTool(Shell& shell, SessionController& controller);

} // namespace serialglow
