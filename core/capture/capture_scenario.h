#pragma once

#include "core/capture/capture.h"
#include "core/emulator/settings.h"

namespace serialglow {

/// Makes a scenario that sends the capture at the same times as `replay`, and expects what the display then
/// shows and replies. The scenario does not expect the warnings that the capture causes, so it fails under
/// --strict if there are any.
std::string scenarioOf(const Capture& capture, const Settings& settings);

} // namespace serialglow
