#pragma once

#include "core/avr/cpu/interpreter.h"

#include <optional>

namespace serialglow::avr {

/// If the jump that has just gone back closes a plain delay, passes as many of its rounds as the horizon
/// allows, and gives their cycles. A plain delay has nothing but NOPs and a counter in registers: `rjmp .`,
/// `dec; brne`, `sbiw; brne`, `subi; sbci; brne` and so on. They are the commonest waits, and their code says
/// it all.
std::optional<Cycle> skipDelayLoop(const Machine& machine, std::uint16_t jump);

} // namespace serialglow::avr
