#pragma once

#include "core/avr/cpu/observer.h"

#include <optional>

namespace serialglow {

/// Where the flags keep their marks.
constexpr unsigned sregAddress = dataAddressOf(avr::io("SREG"));

/// A marked bit has a say in what the program does.
struct TaintedUse {
    enum class Kind : std::uint8_t { Branch, Address, IoWrite, ReturnAddress };

    Kind kind;
    std::uint16_t origin;
};

/// Marks just those bits of an instruction's results that marked bits of its operands could change. A
/// compiler leaves bits undefined wherever they cannot matter, so whole bytes would be too coarse.
std::optional<TaintedUse> propagateTaint(const avr::Instruction& in, const avr::CpuState& cpu,
                                         std::uint8_t sreg, avr::Observer& observer);

} // namespace serialglow
