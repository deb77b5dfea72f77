#pragma once

#include "core/emulator/display_spec.h"

namespace serialglow {

/// Clocks and timers on a shared line, after "DC-Digital RS-232/RS-485 Serial Data Clock/Up Timer/Down
/// Timer/Static Control Protocol". docs/dc-digital.md lists what is assumed.
DisplaySpec dcDigitalSpec();

} // namespace serialglow
