#pragma once

#include "core/avr/peripherals/io_ports.h"
#include "core/diagnostics/check_context.h"

namespace serialglow {

/// "PA0 and PA1", or "port C".
std::string pinsText(avr::PinSet pins);

/// Finds `reads-port` and `switch-is-output`, for a switch that was pressed on `pin`. Returns whether it has
/// found either.
bool checkSwitchRegisters(avr::PinSet pin, avr::PinSet polled, avr::PinSet awaited, Instant now,
                          CheckContext& context);

} // namespace serialglow
