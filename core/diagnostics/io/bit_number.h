#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds `bit-number`: the source names a bit of this register without `1<<`, and the write leaves that bit
/// clear. Call it the first time that the instruction runs.
void checkBitNames(avr::CpuPosition now, avr::Io address, std::uint8_t value, CheckContext& context);

/// The same for a line of C at which the program is stuck, and that tests `REGISTER & BIT`.
void checkBitTest(std::uint16_t instruction, Instant now, CheckContext& context);

} // namespace serialglow
