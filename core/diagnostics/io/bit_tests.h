#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// An instruction that reads an I/O register to look at its bits.
struct BitTest {
    std::uint16_t instruction;
    std::optional<std::uint8_t> mask; ///< The bits that the code then tests, if that is plain.
};

/// Leaves out a read whose value is changed and written back.
std::vector<BitTest> testsOf(avr::Io address, const CheckContext& context);

} // namespace serialglow
