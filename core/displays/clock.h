#pragma once

#include "core/emulator/display_spec.h"

namespace serialglow {

/// The multisegment alarm clock, as described in the course's "Multisegment Display Emulator". docs/clock.md
/// lists our assumptions.
DisplaySpec clockSpec();

} // namespace serialglow
