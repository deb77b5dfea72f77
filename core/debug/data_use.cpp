#include "core/debug/data_use.h"

#include "core/avr/cpu/control_flow.h"
#include "core/avr/cpu/operands.h"
#include "core/diagnostics/taint_propagation.h"

#include <algorithm>

namespace serialglow {
namespace {

using avr::Instruction;
using avr::Op;
using avr::OperandSet;
using avr::pairOperands;

constexpr unsigned spData = dataAddressOf(avr::io("SPL"));

bool storesRegister(const Instruction& in) {
    return avr::isAmong(in, {Op::St, Op::StIncrement, Op::StDecrement, Op::Sts, Op::Push, Op::Out});
}

bool usesStack(const Instruction& in) {
    return avr::isCall(in) || avr::isReturn(in) || avr::isAmong(in, {Op::Push, Op::Pop});
}

bool usesPointer(const Instruction& in) {
    return in.op >= Op::Ld && in.op <= Op::StDecrement;
}

OperandSet registersWrittenBy(const Instruction& in) {
    using enum Op;
    // clang-format off
    switch (in.op) {
    case Cp: case Cpc: case Cpi: case St: case Sts: case Push: return 0;
    case Adiw: case Sbiw: case Movw: return pairOperands(in.d);
    case Mul: case Muls: case Mulsu: case Fmul: case Fmuls: case Fmulsu: return pairOperands(0);
    case LdIncrement: case LdDecrement: return avr::registerOperand(in.d) | pairOperands(in.r);
    case StIncrement: case StDecrement: return pairOperands(in.r);
    case LpmIncrement: return avr::registerOperand(in.d) | pairOperands(avr::pointerZ);
    default: return in.op <= Lpm || in.op == In || in.op == Bld ? avr::registerOperand(in.d) : 0;
    }
    // clang-format on
}

OperandSet registersReadBy(const Instruction& in) {
    using enum Op;
    // clang-format off
    switch (in.op) {
    case Ldi: return 0;
    case Mov: return avr::registerOperand(in.r);
    case Movw: return pairOperands(in.r);
    case Lpm: case LpmIncrement: return pairOperands(avr::pointerZ);
    case Mul: case Muls: case Mulsu: case Fmul: case Fmuls: case Fmulsu:
        return avr::registerOperand(in.d) | avr::registerOperand(in.r);
    default: return (avr::operandsOf(in) & 0xFFFFFFFF) | (storesRegister(in) ? avr::registerOperand(in.d) : 0);
    }
    // clang-format on
}

/// A load, a store or a use of the stack.
struct MemoryUse {
    unsigned address = 0;
    unsigned size = 0;
    bool reads = false;
    bool writes = false;
};

MemoryUse memoryUseOf(const Instruction& in, const avr::CpuState& cpu) {
    using enum Op;
    const bool stores = storesRegister(in);
    const auto at = [&](unsigned address) { return MemoryUse{address & 0xFFFF, 1, !stores, stores}; };
    // clang-format off
    switch (in.op) {
    case Ld: case St: return at(cpu.pair(in.r) + in.k);
    case LdIncrement: case StIncrement: return at(cpu.pair(in.r));
    case LdDecrement: case StDecrement: return at(cpu.pair(in.r) - 1U);
    case Lds: case Sts: return at(in.k);
    case In: case Out: case Sbic: case Sbis: return at(avr::ioStart + in.k);
    case Sbi: case Cbi: return {avr::ioStart + unsigned{in.k}, 1, true, true};
    case Push: return at(cpu.sp);
    case Pop: return at(cpu.sp + 1U);
    case Rcall: case Call: case Icall: return {(cpu.sp - 1U) & 0xFFFF, 2, false, true};
    case Ret: case Reti: return {cpu.sp + 1U, 2, true, false};
    default: return {};
    }
    // clang-format on
}

bool matches(const MemoryUse& use, const Watchpoint& watch) {
    const bool isOfKind = (use.writes && watch.kind != Watchpoint::Kind::Read) ||
                          (use.reads && watch.kind != Watchpoint::Kind::Write);
    return isOfKind && use.address < 0U + watch.address + watch.size &&
           watch.address < use.address + use.size;
}

} // namespace

bool triggers(const Instruction& in, const avr::CpuState& cpu, const Watchpoint& watch) {
    if (matches(memoryUseOf(in, cpu), watch) || matches({spData, 2, usesStack(in), usesStack(in)}, watch) ||
        matches(
            {sregAddress, 1, avr::flagsReadBy(in) != 0, avr::flagsWrittenBy(in) != 0 || in.op == Op::Reti},
            watch))
        return true;
    for (unsigned number = watch.address;
         number < std::min<unsigned>(avr::ioStart, watch.address + watch.size); ++number) {
        const OperandSet which = avr::registerOperand(number);
        if (matches({number, 1, (registersReadBy(in) & which) != 0, (registersWrittenBy(in) & which) != 0},
                    watch))
            return true;
    }
    return false;
}

bool mayTrigger(const Instruction& in, const Watchpoint& watch) {
    static const avr::CpuState any;
    return usesPointer(in) || usesStack(in) || triggers(in, any, watch);
}

bool interruptTriggers(const avr::CpuState& cpu, const Watchpoint& watch) {
    return triggers({Op::Rcall}, cpu, watch) || matches({sregAddress, 1, false, true}, watch);
}

std::optional<std::uint16_t> sourceOf(const Instruction& in, const avr::CpuState& cpu) {
    using enum Op;
    const MemoryUse use = memoryUseOf(in, cpu);
    if (use.reads && use.size == 1)
        return use.address < avr::dataSize ? std::optional<std::uint16_t>(use.address) : std::nullopt;
    if (avr::isAmong(in, {Mov, Movw}))
        return in.r;
    if (avr::isLpm(in) || avr::isIndirect(in))
        return avr::pointerZ;
    if (avr::isBranch(in))
        return sregAddress;
    if ((registersReadBy(in) & avr::registerOperand(in.d)) != 0)
        return in.d;
    return std::nullopt;
}

} // namespace serialglow
