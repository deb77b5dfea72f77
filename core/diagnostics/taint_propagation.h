#pragma once

#include "core/avr/cpu/observer.h"

#include <optional>

namespace serialglow {

/// The taints of the flags are stored at this address.
constexpr unsigned sregAddress = dataAddressOf(avr::io("SREG"));

/// A tainted bit has decided what the program does.
struct TaintedUse {
    enum class Kind : std::uint8_t { Branch, Address, IoWrite, ReturnAddress };

    Kind kind;
    std::uint16_t origin;
};

/// Taints exactly those bits of an instruction's results that the tainted bits of its operands could change.
/// Tainting whole bytes would give false warnings, because a compiler leaves bits undefined where they do not
/// matter.
std::optional<TaintedUse> propagateTaint(const avr::Instruction& in, const avr::CpuState& cpu,
                                         std::uint8_t sreg, avr::Observer& observer);

} // namespace serialglow
