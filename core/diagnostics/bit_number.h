#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds `bit-number`: the source names a bit of this register without `1<<`, and the write leaves that bit
/// clear. Call it the first time that the instruction runs.
void checkBitNames(avr::CpuPosition now, avr::Io address, std::uint8_t value, CheckContext& context);

} // namespace serialglow
