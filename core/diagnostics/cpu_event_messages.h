#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Words what the chip itself reports, right after it has. Only the first crash or stop is worth a warning:
/// what follows it is its consequence. `inHandler` says whether an interrupt has yet to return.
void reportCpuEvent(const avr::CpuEvent& cpuEvent, CheckContext& context, bool inHandler);

} // namespace serialglow
