#pragma once

#include "core/scenario/condition.h"

namespace serialglow {

/// True or false if the condition is that for every face of this shape, so that it tests nothing. Empty if
/// it can be either, or if that is not known.
std::optional<bool> constantValueOf(const Condition& condition, const Face& shape);

/// The reason, for a condition that is constant.
std::string whyConstant(const Condition& condition, const Face& shape);

} // namespace serialglow
