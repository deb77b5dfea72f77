#pragma once

#include "core/avr/cpu/instruction.h"

namespace serialglow::avr {

constexpr OperandSet registerOperand(unsigned number) {
    return OperandSet{1} << number;
}

constexpr OperandSet pairOperands(unsigned low) {
    return registerOperand(low) | registerOperand(low + 1);
}

constexpr OperandSet flagOperands(unsigned flags) {
    return OperandSet{flags} << 32;
}

std::uint8_t flagsReadBy(const Instruction& in);
/// Does not include the flags that a write to SREG changes.
std::uint8_t flagsWrittenBy(const Instruction& in);

/// The registers and flags that the instruction reads or writes. The byte that a load or a store only copies
/// is left out.
OperandSet operandsOf(const Instruction& in);

} // namespace serialglow::avr
