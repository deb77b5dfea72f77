#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// `stack-unbalanced`, for a return that takes pushed data for its address and lands in the program. One that
/// lands elsewhere is a crash. `handlerSp` is where the innermost handler has to return from. Says whether
/// this is such a return.
bool checkBalance(avr::CpuPosition now, std::optional<std::uint16_t> handlerSp, CheckContext& context);

} // namespace serialglow
