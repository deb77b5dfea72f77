#pragma once

#include "core/emulator/display_spec.h"

namespace serialglow {

/// Five digits, as described in "C10607 RS-232 Serial Input, Communications Protocol - s/w 10656".
/// docs/c10607.md lists our assumptions.
DisplaySpec c10607Spec();

} // namespace serialglow
