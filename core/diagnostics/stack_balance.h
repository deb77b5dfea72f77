#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds `stack-unbalanced`: a return that uses pushed data as its address and lands inside the program. A
/// return that lands elsewhere is a crash. `handlerSp` is the stack pointer at which the innermost handler
/// must return. Returns whether this is such a return.
bool checkBalance(avr::CpuPosition now, std::optional<std::uint16_t> handlerSp, CheckContext& context);

} // namespace serialglow
