#pragma once

#include "core/emulator/display_spec.h"

namespace serialglow {

/// The serial front end of an IEE Daystar Nova LCD, as described in IEE's S03858-21-0205, sheet 10, "Theory
/// of Operation". docs/daystar.md lists our assumptions.
DisplaySpec daystarSpec();

} // namespace serialglow
