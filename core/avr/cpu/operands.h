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
/// Not by a write to SREG.
std::uint8_t flagsWrittenBy(const Instruction& in);

/// What the instruction reads or writes, apart from the byte that a load or a store only carries.
OperandSet operandsOf(const Instruction& in);

} // namespace serialglow::avr
