#include "core/avr/cpu/operands.h"

#include "core/avr/cpu/alu.h"

namespace serialglow::avr {
namespace {

OperandSet registersOf(const Instruction& in) {
    using enum Op;
    // clang-format off
    switch (in.op) {
    case Add: case Adc: case Sub: case Sbc: case Cp: case Cpc: case And: case Or: case Eor: case Mov: case Cpse:
        return registerOperand(in.d) | registerOperand(in.r);
    case Subi: case Sbci: case Cpi: case Inc: case Dec: case Andi: case Ori: case Com: case Neg: case Swap:
    case Asr: case Lsr: case Ror: case Ldi: case Sbrc: case Sbrs: case Bst: case Bld:
        return registerOperand(in.d);
    case Adiw: case Sbiw:
        return pairOperands(in.d);
    case Mul: case Muls: case Mulsu: case Fmul: case Fmuls: case Fmulsu:
        return registerOperand(in.d) | registerOperand(in.r) | pairOperands(0);
    case Movw:
        return pairOperands(in.d) | pairOperands(in.r);
    case Ld: case LdIncrement: case LdDecrement: case St: case StIncrement: case StDecrement:
        return pairOperands(in.r);
    case Lpm: case LpmIncrement:
        return registerOperand(in.d) | pairOperands(pointerZ);
    case Ijmp: case Icall:
        return pairOperands(pointerZ);
    default:
        return 0;
    }
    // clang-format on
}

} // namespace

std::uint8_t flagsReadBy(const Instruction& in) {
    using enum Op;
    // clang-format off
    switch (in.op) {
    case Adc: case Ror: return flag::c;
    case Sbc: case Sbci: case Cpc: return flag::c | flag::z;
    case Brbs: case Brbc: return in.r;
    case Bld: return flag::t;
    default: return 0;
    }
    // clang-format on
}

std::uint8_t flagsWrittenBy(const Instruction& in) {
    using enum Op;
    // clang-format off
    switch (in.op) {
    case Add: case Adc: case Sub: case Sbc: case Cp: case Cpc: case Subi: case Sbci: case Cpi: case Neg:
        return flag::ofSum;
    case Adiw: case Sbiw: case Com: case Asr: case Lsr: case Ror:
        return flag::ofShift;
    case Inc: case Dec: case And: case Or: case Eor: case Andi: case Ori:
        return flag::ofLogic;
    case Mul: case Muls: case Mulsu: case Fmul: case Fmuls: case Fmulsu:
        return flag::z | flag::c;
    case Bset: case Bclr:
        return in.r;
    case Bst:
        return flag::t;
    default:
        return 0;
    }
    // clang-format on
}

OperandSet operandsOf(const Instruction& in) {
    const bool writesSreg = in.op == Op::Out && static_cast<Io>(in.k) == io("SREG");
    return registersOf(in) | flagOperands(writesSreg ? 0xFF : flagsReadBy(in) | flagsWrittenBy(in));
}

} // namespace serialglow::avr
