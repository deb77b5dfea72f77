#pragma once

#include "core/emulator/display_spec.h"

namespace serialglow {

/// Clocks and timers on a shared line, as described in "DC-Digital RS-232/RS-485 Serial Data Clock/Up
/// Timer/Down Timer/Static Control Protocol". docs/dc-digital.md lists our assumptions.
DisplaySpec dcDigitalSpec();

} // namespace serialglow
