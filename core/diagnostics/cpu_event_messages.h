#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Turns a CpuEvent into a warning. Call it right after the event. Only the first crash or stop gives a
/// warning, because later ones are its consequences. `inHandler` is true if an interrupt handler has not
/// returned yet.
void reportCpuEvent(const avr::CpuEvent& cpuEvent, CheckContext& context, bool inHandler);

} // namespace serialglow
