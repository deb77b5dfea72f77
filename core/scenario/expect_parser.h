#pragma once

#include "core/emulator/display_spec.h"
#include "core/scenario/condition.h"
#include "core/scenario/tokens.h"

namespace serialglow {

// Rows, digits and lamps must exist on `shape`. Both throw InputError.

/// Parses the words after `expect` or `until`.
Expect parseExpect(Tokens words, const DisplaySpec& spec, const Face& shape);
/// Parses the words after `never`.
Condition parseNever(Tokens words, const DisplaySpec& spec, const Face& shape);

} // namespace serialglow
