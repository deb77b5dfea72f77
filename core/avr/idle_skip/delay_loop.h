#pragma once

#include "core/avr/cpu/interpreter.h"

#include <optional>

namespace serialglow::avr {

/// Call this after a backward jump. If the jump closes a delay loop, this skips as many rounds as fit before
/// the pause cycle, and returns their cycles. A delay loop has only NOPs and a counter in registers, such as
/// `rjmp .`, `dec; brne`, `sbiw; brne` or `subi; sbci; brne`. These are the most common waits, and they can
/// be recognised from their code alone.
std::optional<Cycle> skipDelayLoop(const Machine& machine, std::uint16_t jump);

} // namespace serialglow::avr
