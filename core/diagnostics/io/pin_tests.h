#pragma once

#include "core/avr/peripherals/io_ports.h"
#include "core/diagnostics/check_context.h"

namespace serialglow {

/// An instruction that reads a port's register to look at its bits.
struct PinTest {
    std::uint16_t instruction;
    std::optional<std::uint8_t> mask; ///< The bits that the code then tests, if that is plain.
};

/// Leaves out a read whose value is changed and written back.
std::vector<PinTest> testsOf(avr::Io address, const CheckContext& context);

/// "PA0 and PA1", or "port C".
std::string pinsText(avr::PinSet pins);

/// Finds `reads-port` and `switch-is-output`, for a switch that was pressed on `pin`. Returns whether it has
/// found either.
bool checkSwitchRegisters(avr::PinSet pin, avr::PinSet polled, avr::PinSet awaited, Instant now,
                          CheckContext& context);

} // namespace serialglow
