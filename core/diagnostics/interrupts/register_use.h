#pragma once

#include "core/diagnostics/check_context.h"

/// How a handler and the main program each use one register. The code must tell a scratch register from one
/// that passes a value on purpose, so both functions answer only where the code is plain.
namespace serialglow {

/// A handler overwrites the register without looking at it, uses the new value itself, and does not restore
/// it.
struct ScratchUse {
    unsigned number = 0;
    std::uint16_t write = 0;
    std::optional<std::uint8_t> constant{}; ///< The value that the handler leaves, if it is always the same.
    /// The value cannot be meant for the main program. It is a copy of SREG, say.
    bool isPrivate = false;
    bool isPoppedOutOfOrder = false;
};

std::vector<ScratchUse> scratchUsesOf(const CheckContext& context, avr::Vector vector);

/// The instructions of the main program that need a value which it has put in the register itself, and before
/// which `vector` can interrupt it. Each comes with the instruction that wrote the value, if that is known.
using Reliances = std::map<std::uint16_t, std::optional<std::uint16_t>>;

/// `now` must be in the main program. The result is empty for a register that the main program polls.
Reliances reliancesOn(const ScratchUse& scratch, const CheckContext& context, avr::Vector vector,
                      avr::CpuPosition now);

/// One of `reliances` that can follow `now` before the register is written again.
std::optional<std::uint16_t> nextReliance(unsigned number, const Reliances& reliances,
                                          const CheckContext& context, avr::CpuPosition now);

} // namespace serialglow
