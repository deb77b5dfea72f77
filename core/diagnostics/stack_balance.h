#pragma once

#include "core/diagnostics/handler_checker.h"

namespace serialglow {

/// Finds `stack-unbalanced`: a return that does not find its address on top of the stack. `handler` is the
/// innermost handler that has not returned, or null. Returns whether this is such a return.
bool checkBalance(avr::CpuPosition now, const HandlerRun* handler, CheckContext& context);

} // namespace serialglow
