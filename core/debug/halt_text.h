#pragma once

#include "core/debug/halt.h"
#include "core/debug/state_table.h"

namespace serialglow {

/// Where the program stands and why, and what is worth knowing of the instruction that comes next.
std::string haltText(const MachineState& state, const Halt& halt, const std::optional<SentByte>& sent);

} // namespace serialglow
