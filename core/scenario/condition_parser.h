#pragma once

#include "core/emulator/display_spec.h"
#include "core/scenario/condition.h"
#include "core/scenario/tokens.h"

namespace serialglow {

// These parse only the condition or the target, without `not`, `within` or `for`. Both throw InputError.
Condition parseCondition(Tokens words, const DisplaySpec& spec, const Face& shape);
Target parseTarget(Tokens words, const Face& shape);

} // namespace serialglow
