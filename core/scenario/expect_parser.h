#pragma once

#include "core/scenario/statement.h"
#include "core/scenario/tokens.h"

namespace serialglow {

/// Reads the words after `expect`. Rows, digits and lamps must exist on `shape`. Throws InputError.
Expect parseExpect(Tokens words, const DisplaySpec& spec, const Face& shape);

} // namespace serialglow
