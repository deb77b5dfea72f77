#pragma once

#include "core/base/warnings.h"

namespace serialglow {

/// Whether a program with the mistake `cause` may show `symptom` for that reason alone. The advice for the
/// symptom would then send its author to the wrong place.
bool explains(const WarningKind& cause, const WarningKind& symptom);

/// Whether the mistake may change the bytes that the display gets, so that the display's own advice misleads.
bool garblesOutput(const WarningKind& cause);

} // namespace serialglow
