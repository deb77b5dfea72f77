#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds `stack-unbalanced`: a return that does not find its address on top of the stack. Returns whether
/// this is such a return.
bool checkBalance(avr::CpuPosition now, CheckContext& context);

} // namespace serialglow
