#include "core/debug/data_use.h"

#include "core/avr/cpu/control_flow.h"
#include "core/avr/cpu/operands.h"
#include "core/diagnostics/taint_propagation.h"

#include <algorithm>

namespace serialglow {
namespace {

using avr::Instruction;
using avr::MemoryUse;
using avr::Op;
using avr::OperandSet;

constexpr unsigned spData = dataAddressOf(avr::io("SPL"));

bool usesStack(const Instruction& in) {
    return avr::isCall(in) || avr::isReturn(in) || avr::isAmong(in, {Op::Push, Op::Pop});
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
