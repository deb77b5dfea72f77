#pragma once

#include "core/emulator/display_spec.h"

namespace serialglow {

/// A plain text terminal. It follows no manufacturer's manual.
DisplaySpec terminalSpec();

} // namespace serialglow
