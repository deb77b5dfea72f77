#pragma once

#include "core/debug/halt.h"
#include "core/debug/state_table.h"

namespace serialglow {

/// Says where the program has stopped and why, and describes the next instruction.
std::string haltText(const MachineState& state, const Halt& halt, const std::optional<SentByte>& sent);

} // namespace serialglow
