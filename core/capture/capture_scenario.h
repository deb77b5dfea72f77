#pragma once

#include "core/capture/capture.h"
#include "core/emulator/settings.h"

namespace serialglow {

/// A scenario that sends the capture at the times of `replay`, and expects what the display then shows and
/// replies. It does not expect the warnings that the capture draws, so those fail it under --strict.
std::string scenarioOf(const Capture& capture, const Settings& settings);

} // namespace serialglow
