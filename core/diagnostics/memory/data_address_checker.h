#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Marks the instructions that use the wrong one of a register's two addresses, by what their lines say.
void markWrongIoAddresses(CheckContext& context);

/// Reports `io-address` if this is such an instruction.
void checkIoAddress(avr::CpuPosition now, CheckContext& context);

/// Finds `null-pointer` and `io-address`. The data addresses below 0x20 are those of the CPU's registers,
/// which C never uses on purpose.
void checkRegisterFileAccess(avr::CpuPosition now, unsigned address, CheckContext& context);

} // namespace serialglow
