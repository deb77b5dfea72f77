#pragma once

#include "core/emulator/display_spec.h"

namespace serialglow {

/// The multisegment alarm clock, after the course's "Multisegment Display Emulator".
/// docs/clock.md lists what is assumed.
DisplaySpec clockSpec();

} // namespace serialglow
