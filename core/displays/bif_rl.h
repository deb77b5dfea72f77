#pragma once

#include "core/emulator/display_spec.h"

namespace serialglow {

/// Twelve digits with prompts, as described in "BIF-RL LED Driver and interface module RS232, User Manual,
/// Version 1.0". docs/bif-rl.md lists our assumptions.
DisplaySpec bifRlSpec();

} // namespace serialglow
