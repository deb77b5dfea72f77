#pragma once

#include "core/avr/interpreter.h"

namespace serialglow::avr {

/// If the jump that has just gone back closes a plain delay, passes as many of its rounds as the horizon
/// allows and returns true. A plain delay has nothing but NOPs and a counter in registers: `rjmp .`, `dec;
/// brne`, `sbiw; brne`, `subi; sbci; brne` and so on. They are the commonest waits, and their code says it
/// all.
bool skipDelayLoop(Machine machine, std::uint16_t jump);

} // namespace serialglow::avr
