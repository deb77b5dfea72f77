#include "core/avr/cpu/control_flow.h"

#include "core/avr/peripherals/interrupts.h"

#include <utility>

namespace serialglow::avr {

bool isAmong(const Instruction& in, std::initializer_list<Op> ops) {
    return std::ranges::count(ops, in.op) > 0;
}

bool accessesIo(const Instruction& in, Op op, std::initializer_list<Io> addresses) {
    return in.op == op && std::ranges::count(addresses, static_cast<Io>(in.k)) > 0;
}

bool isJump(const Instruction& in) {
    return isAmong(in, {Op::Rjmp, Op::Jmp});
}

bool isCall(const Instruction& in) {
    return isAmong(in, {Op::Rcall, Op::Call, Op::Icall});
}

bool isBranch(const Instruction& in) {
    return isAmong(in, {Op::Brbs, Op::Brbc});
}

bool isSkip(const Instruction& in) {
    return isAmong(in, {Op::Cpse, Op::Sbrc, Op::Sbrs, Op::Sbic, Op::Sbis});
}

bool isReturn(const Instruction& in) {
    return isAmong(in, {Op::Ret, Op::Reti});
}

bool isLpm(const Instruction& in) {
    return isAmong(in, {Op::Lpm, Op::LpmIncrement});
}

bool isIndirect(const Instruction& in) {
    return isAmong(in, {Op::Ijmp, Op::Icall});
}

bool continues(const Instruction& in) {
    return !isAmong(in, {Op::Rjmp, Op::Jmp, Op::Ijmp, Op::Ret, Op::Reti, Op::Exit, Op::Invalid});
}

std::uint16_t instructionBefore(const Flash& flash, unsigned address) {
    return address - (address >= 2 && flash[address - 2].words == 2 ? 2 : 1);
}

Addresses reachableFrom(const Flash& flash, Addresses starts, Follow follow) {
    using enum Op;
    std::vector<bool> seen(flashWords);
    Addresses reached;
    while (!starts.empty()) {
        const std::uint16_t address = starts.back();
        starts.pop_back();
        if (address >= flashWords || seen[address] || flash.isErased(address))
            continue;
        seen[address] = true;
        reached.push_back(address);
        const Instruction& in = flash[address];
        if (continues(in))
            starts.push_back(address + in.words);
        if (isSkip(in))
            starts.push_back(address + 1 + flash[address + 1].words);
        if (isAmong(in, {Rjmp, Jmp, Brbs, Brbc}) || (follow == Follow::Calls && isAmong(in, {Rcall, Call})))
            starts.push_back(in.k);
    }
    return reached;
}

Addresses straightCodeFrom(const Flash& flash, unsigned start, std::size_t most) {
    Addresses code;
    bool maySkip = false;
    for (unsigned at = start; at < flash.usedWords() && code.size() < most; at += flash[at].words) {
        code.push_back(at);
        if (!std::exchange(maySkip, isSkip(flash[at])) && !continues(flash[at]))
            break;
    }
    return code;
}

Addresses allVectors() {
    Addresses vectors;
    for (unsigned number = 0; number < vectorCount; ++number)
        vectors.push_back(2 * number);
    return vectors;
}

Addresses openCalls(const Flash& flash, const CpuState& cpu, std::uint16_t sp) {
    Addresses calls;
    for (unsigned place = sp + 1U; isRam(place) && isRam(place + 1); ++place) {
        const unsigned after = wordOf(cpu.data[place], cpu.data[place + 1]);
        if (after > 0 && after < flashWords && isCall(flash[instructionBefore(flash, after)]))
            calls.push_back(instructionBefore(flash, after));
    }
    return calls;
}

Addresses accessesOf(const Flash& flash, Io address, Access access) {
    using enum Op;
    constexpr unsigned pointerLife = 12;
    const auto inIo = static_cast<unsigned>(address);
    const bool reads = access == Access::Read;
    Addresses found;
    unsigned pointsThereUntil = 0;
    for (std::uint16_t at = 0; at < flash.usedWords(); at += flash[at].words) {
        const Instruction& in = flash[at];
        if (in.op == Ldi && in.k == ioStart + inIo && flash[at + 1].op == Ldi && flash[at + 1].k == 0)
            pointsThereUntil = at + pointerLife;
        const bool byPort = reads ? isAmong(in, {In, Sbis, Sbic}) : isAmong(in, {Out, Sbi, Cbi});
        const bool byPointer = in.op == (reads ? Ld : St) && at < pointsThereUntil;
        if (byPointer)
            pointsThereUntil = 0;
        if (byPointer || (byPort && in.k == inIo) || (in.op == (reads ? Lds : Sts) && in.k == ioStart + inIo))
            found.push_back(at);
    }
    return found;
}

} // namespace serialglow::avr
