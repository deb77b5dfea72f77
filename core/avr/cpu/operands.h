#pragma once

#include "core/avr/cpu/cpu.h"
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

/// Stands for no operand. An instruction has it after `Flash::mark`.
constexpr OperandSet markOperand = OperandSet{1} << 40;

OperandSet registersReadBy(const Instruction& in);
OperandSet registersWrittenBy(const Instruction& in);
/// Like `registersReadBy`, but empty for an instruction such as `eor r, r`, whose result ignores the value.
OperandSet valuesUsedBy(const Instruction& in);

std::uint8_t flagsReadBy(const Instruction& in);
/// Does not include the flags that a write to SREG changes.
std::uint8_t flagsWrittenBy(const Instruction& in);

/// The registers and flags that the instruction reads or writes. The byte that a load or a store only copies
/// is left out.
OperandSet operandsOf(const Instruction& in);

/// LD or ST, in any form.
bool usesPointer(const Instruction& in);

/// A load, a store or a use of the stack. Its size is 0 for any other instruction.
struct MemoryUse {
    unsigned address = 0;
    unsigned size = 0;
    bool reads = false;
    bool writes = false;
};

MemoryUse memoryUseOf(const Instruction& in, const CpuState& cpu);

} // namespace serialglow::avr
