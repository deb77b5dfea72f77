#pragma once

#include "core/scenario/condition.h"

namespace serialglow {

/// Returns the condition's value if that is the same for every face of this shape, so that the condition
/// tests nothing. Empty if it can be true or false, or if that is not known.
std::optional<bool> constantValueOf(const Condition& condition, const Face& shape);

/// The error for a `never` line that forbids something which no face of this shape can show.
InputError cannotFailError(const Condition& condition, const Face& shape, std::int64_t line = 0);

} // namespace serialglow
