#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// The main program reads two bytes that a handler writes, with two instructions close together.
struct SplitRead {
    std::array<std::uint16_t, 2> reads; ///< In the order in which they run.
    std::array<std::uint16_t, 2> bytes; ///< Their data addresses, which may be those of registers.
    std::uint16_t write;                ///< The handler's write of the first byte.
    /// The bytes are known to be one number. Otherwise they may be two variables, such as minutes and
    /// seconds.
    bool isOneNumber;
};

/// Leaves out reads that follow a CLI, and those that the program repeats until two results agree.
std::vector<SplitRead> splitReadsIn(const CheckContext& context);

} // namespace serialglow
