#pragma once

#include "core/emulator/display_spec.h"

namespace serialglow {

/// Twelve digits with prompts, after "BIF-RL LED Driver and interface module RS232, User Manual,
/// Version 1.0". docs/bif-rl.md lists what is assumed.
DisplaySpec bifRlSpec();

} // namespace serialglow
