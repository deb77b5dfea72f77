#pragma once

#include "core/scenario/condition.h"

namespace serialglow {

/// True or false if the condition is that for every face of this shape, so that it tests nothing. Empty if
/// it can be either, or if that is not known.
std::optional<bool> constantValueOf(const Condition& condition, const Face& shape);

/// For a line that forbids what no face of this shape can show.
InputError cannotFailError(const Condition& condition, const Face& shape, std::int64_t line = 0);

} // namespace serialglow
