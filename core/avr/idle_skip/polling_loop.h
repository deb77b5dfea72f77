#pragma once

#include "core/avr/cpu/flash.h"

namespace serialglow::avr {

/// If the backward jump at this word closes a polling loop, returns the cycles of one round. Otherwise 0.
///
/// A polling loop runs straight through, writes nothing but registers and flags, and can be left only at its
/// end, as `sbis UCSRA, UDRE; rjmp` and `lds; tst; breq` can. So a round that takes those cycles, and leaves
/// the registers as they were, has changed nothing.
std::uint8_t pollingPeriodOf(const Flash& flash, unsigned jump);

} // namespace serialglow::avr
