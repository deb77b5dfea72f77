#include "core/avr/cpu/operands.h"

#include "core/avr/cpu/alu.h"
#include "core/avr/cpu/control_flow.h"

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

bool storesRegister(const Instruction& in) {
    return isAmong(in, {Op::St, Op::StIncrement, Op::StDecrement, Op::Sts, Op::Push, Op::Out});
}

} // namespace

OperandSet registersWrittenBy(const Instruction& in) {
    using enum Op;
    // clang-format off
    switch (in.op) {
    case Cp: case Cpc: case Cpi: case St: case Sts: case Push: return 0;
    case Adiw: case Sbiw: case Movw: return pairOperands(in.d);
    case Mul: case Muls: case Mulsu: case Fmul: case Fmuls: case Fmulsu: return pairOperands(0);
    case LdIncrement: case LdDecrement: return registerOperand(in.d) | pairOperands(in.r);
    case StIncrement: case StDecrement: return pairOperands(in.r);
    case LpmIncrement: return registerOperand(in.d) | pairOperands(pointerZ);
    default: return in.op <= Lpm || in.op == In || in.op == Bld ? registerOperand(in.d) : 0;
    }
    // clang-format on
}

OperandSet registersReadBy(const Instruction& in) {
    using enum Op;
    // clang-format off
    switch (in.op) {
    case Ldi: return 0;
    case Mov: return registerOperand(in.r);
    case Movw: return pairOperands(in.r);
    case Lpm: case LpmIncrement: return pairOperands(pointerZ);
    case Mul: case Muls: case Mulsu: case Fmul: case Fmuls: case Fmulsu:
        return registerOperand(in.d) | registerOperand(in.r);
    default: return registersOf(in) | (storesRegister(in) ? registerOperand(in.d) : 0);
    }
    // clang-format on
}

OperandSet valuesUsedBy(const Instruction& in) {
    return in.d == in.r && isAmong(in, {Op::Eor, Op::Sub, Op::Sbc}) ? 0 : registersReadBy(in);
}

bool usesPointer(const Instruction& in) {
    return in.op >= Op::Ld && in.op <= Op::StDecrement;
}

MemoryUse memoryUseOf(const Instruction& in, const CpuState& cpu) {
    using enum Op;
    const bool stores = storesRegister(in);
    const auto at = [&](unsigned address) { return MemoryUse{address & 0xFFFF, 1, !stores, stores}; };
    // clang-format off
    switch (in.op) {
    case Ld: case St: return at(cpu.pair(in.r) + in.k);
    case LdIncrement: case StIncrement: return at(cpu.pair(in.r));
    case LdDecrement: case StDecrement: return at(cpu.pair(in.r) - 1U);
    case Lds: case Sts: return at(in.k);
    case In: case Out: case Sbic: case Sbis: return at(ioStart + in.k);
    case Sbi: case Cbi: return {ioStart + unsigned{in.k}, 1, true, true};
    case Push: return at(cpu.sp);
    case Pop: return at(cpu.sp + 1U);
    case Rcall: case Call: case Icall: return {(cpu.sp - 1U) & 0xFFFF, 2, false, true};
    case Ret: case Reti: return {cpu.sp + 1U, 2, true, false};
    default: return {};
    }
    // clang-format on
}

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
    const bool writesSreg = accessesIo(in, Op::Out, {io("SREG")});
    return registersOf(in) | flagOperands(writesSreg ? 0xFF : flagsReadBy(in) | flagsWrittenBy(in));
}

} // namespace serialglow::avr
