#include "core/avr/cpu/interpreter.h"

#include "core/avr/cpu/cpu_access.h"

namespace serialglow::avr {
namespace {

/// What each instruction does, and the cycles that it takes ("Instruction Set Summary").
class Interpreter final : public CpuAccess {
public:
    using CpuAccess::CpuAccess;

    Op beginInstruction() {
        notifyInstruction();
        return at_->op;
    }
    /// Returns whether another instruction may follow.
    template <Op op>
    bool finishInstruction() {
        perform<op>(*at_);
        return cycle_ < pauseCycle_;
    }

private:
    // clang-format off
    template <Op op>
    void perform(const Instruction& in) {
        switch (op) {
        case Op::Add: return result(in, alu_.add(d(in), r(in), 0));
        case Op::Adc: return result(in, alu_.add(d(in), r(in), alu_.carry()));
        case Op::Sub: return result(in, alu_.subtract(d(in), r(in)));
        case Op::Sbc: return result(in, alu_.subtractWithCarry(d(in), r(in)));
        case Op::Cp: return discard(alu_.subtract(d(in), r(in)));
        case Op::Cpc: return discard(alu_.subtractWithCarry(d(in), r(in)));
        case Op::Subi: return result(in, alu_.subtract(d(in), in.k));
        case Op::Sbci: return result(in, alu_.subtractWithCarry(d(in), in.k));
        case Op::Cpi: return discard(alu_.subtract(d(in), in.k));
        case Op::Adiw: return wordResult(in.d, alu_.wordSum(pair(in.d), pair(in.d) + in.k), 2);
        case Op::Sbiw: return wordResult(in.d, alu_.wordSum(pair(in.d), pair(in.d) - in.k), 2);
        case Op::Inc: return result(in, alu_.step(d(in) + 1, 0x80));
        case Op::Dec: return result(in, alu_.step(d(in) - 1, 0x7F));
        case Op::And: return result(in, alu_.logic(d(in) & r(in)));
        case Op::Or: return result(in, alu_.logic(d(in) | r(in)));
        case Op::Eor: return result(in, alu_.logic(d(in) ^ r(in)));
        case Op::Andi: return result(in, alu_.logic(d(in) & in.k));
        case Op::Ori: return result(in, alu_.logic(d(in) | in.k));
        case Op::Com: return result(in, alu_.complement(d(in)));
        case Op::Neg: return result(in, alu_.subtract(0, d(in)));
        case Op::Swap: return result(in, lowByte(d(in) << 4 | d(in) >> 4));
        case Op::Asr: return result(in, alu_.shiftRight(d(in), d(in) & 0x80));
        case Op::Lsr: return result(in, alu_.shiftRight(d(in), 0));
        case Op::Ror: return result(in, alu_.shiftRight(d(in), alu_.carry() << 7));
        case Op::Mul: return multiply(reg(in.d), reg(in.r), 0);
        case Op::Muls: return multiply(signedOf(d(in)), signedOf(r(in)), 0);
        case Op::Mulsu: return multiply(signedOf(d(in)), reg(in.r), 0);
        case Op::Fmul: return multiply(reg(in.d), reg(in.r), 1);
        case Op::Fmuls: return multiply(signedOf(d(in)), signedOf(r(in)), 1);
        case Op::Fmulsu: return multiply(signedOf(d(in)), reg(in.r), 1);
        case Op::Mov: return result(in, reg(in.r));
        case Op::Movw: return wordResult(in.d, pair(in.r), 1);
        case Op::Ldi: return result(in, lowByte(in.k));
        case Op::Ld: return result(in, load((pair(in.r) + in.k) & 0xFFFF, in.d), 2);
        case Op::LdIncrement: return result(in, load(postIncrement(in.r), in.d), 2);
        case Op::LdDecrement: return result(in, load(preDecrement(in.r), in.d), 2);
        case Op::St: return storeAt(in, reg(in.d), (pair(in.r) + in.k) & 0xFFFF, 1);
        case Op::StIncrement: { const std::uint8_t value = reg(in.d); return storeAt(in, value, postIncrement(in.r), 1); }
        case Op::StDecrement: { const std::uint8_t value = reg(in.d); return storeAt(in, value, preDecrement(in.r), 1); }
        case Op::Lds: return result(in, load(in.k, in.d), 2, 2);
        case Op::Sts: return storeAt(in, reg(in.d), in.k, 2);
        case Op::Push: push(reg(in.d), taintAt(in.d)); return next(2);
        case Op::Pop: return result(in, pop(in.d), 2);
        case Op::Lpm: return result(in, flash_.byteAt(pair(pointerZ)), 3);
        case Op::LpmIncrement: return result(in, flash_.byteAt(postIncrement(pointerZ)), 3);
        case Op::Spm: report(CpuEvent::Kind::SelfProgramming); return next(1);
        case Op::In: return result(in, loadIo(in.k, in.d, cycle_));
        case Op::Out: writeIo(in.k, reg(in.d), taintAt(in.d), cycle_ + 1); return next(1);
        case Op::Sbi: return changeIoBit(in, in.r);
        case Op::Cbi: return changeIoBit(in, 0);
        case Op::Rjmp: return jump(in.k, 2);
        case Op::Jmp: return jump(withinFlash(in.k), 3);
        case Op::Ijmp: return jump(withinFlash(pair(pointerZ)), 2);
        case Op::Rcall: return call(in.k, 1, 3);
        case Op::Call: return call(in.k, 2, 4);
        case Op::Icall: return call(pair(pointerZ), 1, 3);
        case Op::Ret: return returnToCaller(false);
        case Op::Reti: returnToCaller(true); return enableInterrupts(cycle_);
        case Op::Brbs: return hasAny(alu_.sreg, in.r) ? jump(in.k, 2) : next(1);
        case Op::Brbc: return hasAny(alu_.sreg, in.r) ? next(1) : jump(in.k, 2);
        case Op::Cpse: return skipIf(d(in) == r(in));
        case Op::Sbrc: return skipIf(!hasAny(d(in), in.r));
        case Op::Sbrs: return skipIf(hasAny(d(in), in.r));
        case Op::Sbic: return skipIf(!testIo(in.k, in.r));
        case Op::Sbis: return skipIf(testIo(in.k, in.r));
        case Op::Bset: return setFlag(in.r);
        case Op::Bclr: alu_.set(in.r, 0); return next(1);
        case Op::Bst: alu_.set(flag::t, onlyIf(hasAny(d(in), in.r), flag::t)); return next(1);
        case Op::Bld: return result(in, lowByte((d(in) & ~in.r) | onlyIf(hasAny(alu_.sreg, flag::t), in.r)));
        case Op::Nop: return next(1);
        case Op::Sleep: pause(Pause::Reason::Sleep); return next(1);
        case Op::Wdr: bus_.watchdog().restart(cycle_); return next(1);
        case Op::Exit: return exit();
        case Op::WrapPc: return goTo(withinFlash(pc()));
        case Op::Invalid: return crash(CpuEvent::Kind::InvalidInstruction);
        case Op::Trap: return pause(Pause::Reason::Trap);
        }
    }
    // clang-format on

    unsigned d(const Instruction& in) { return reg(in.d); }
    unsigned r(const Instruction& in) { return reg(in.r); }
    static int signedOf(unsigned byte) { return static_cast<int>(byte ^ 0x80) - 0x80; }

    void result(const Instruction& in, std::uint8_t value, Cycle cycles = 1, unsigned words = 1) {
        reg(in.d) = value;
        next(cycles, words);
    }

    void discard(std::uint8_t /*difference*/) { next(1); }

    void wordResult(unsigned low, unsigned value, Cycle cycles) {
        setPair(low, value);
        next(cycles);
    }

    void multiply(int a, int b, int shift) { wordResult(0, alu_.product(a * b, shift), 2); }

    unsigned postIncrement(unsigned pointer) {
        const unsigned address = pair(pointer);
        setPair(pointer, address + 1);
        return address;
    }

    unsigned preDecrement(unsigned pointer) {
        const unsigned address = (pair(pointer) - 1) & 0xFFFF;
        setPair(pointer, address);
        return address;
    }

    void storeAt(const Instruction& in, std::uint8_t value, unsigned address, unsigned words) {
        store(address, value, taintAt(in.d));
        next(2, words);
    }

    /// The whole register is written back, so any flag that reads 1 is cleared.
    void changeIoBit(const Instruction& in, std::uint8_t bit) {
        writeIo(in.k, lowByte((readIo(in.k, cycle_) & ~in.r) | bit), {}, cycle_ + 2);
        next(2);
    }

    void setFlag(std::uint8_t mask) {
        next(1);
        alu_.sreg |= mask;
        if (mask == flag::i)
            enableInterrupts(cycle_);
    }

    void exit() {
        if (!hasAny(alu_.sreg, flag::i) && !bus_.watchdog().enabled())
            report(CpuEvent::Kind::Exited);
        jump(pc(), 2);
    }
};

// Each instruction gets its own copy of the jump to the next one. A loop around the switch takes three jumps
// for each instruction, and is a fifth slower. Jumps to a label's address are an extension of GCC and Clang.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
#define TEN(EACH, tens)                                                                                      \
    EACH(tens##0)                                                                                            \
    EACH(tens##1)                                                                                            \
    EACH(tens##2)                                                                                            \
    EACH(tens##3) EACH(tens##4) EACH(tens##5) EACH(tens##6) EACH(tens##7) EACH(tens##8) EACH(tens##9)
#define FOR_EACH_OP(EACH)                                                                                    \
    TEN(EACH, ) TEN(EACH, 1) TEN(EACH, 2) TEN(EACH, 3) TEN(EACH, 4) TEN(EACH, 5) TEN(EACH, 6) TEN(EACH, 7)
#define ADDRESS_OF(number) &&op##number,
#define CODE_OF(number)                                                                                      \
    op##number : if (!interpreter.finishInstruction<std::min(static_cast<Op>(number), Op::Trap)>())          \
                     [[unlikely]] return interpreter.finish();                                               \
    goto* code[static_cast<std::size_t>(interpreter.beginInstruction())];

/// This is compiled with and without an observer, so that no instruction has to test for one.
template <bool observed>
[[gnu::flatten, gnu::noinline]] Pause interpretAs(const Machine& machine, Cycle until,
                                                  std::uint16_t* countdowns) {
    if (observed && machine.observer == nullptr)
        __builtin_unreachable();
    Interpreter interpreter(machine, observed ? machine.observer : nullptr, until, countdowns);
    static const std::array code{FOR_EACH_OP(ADDRESS_OF)};
    static_assert(code.size() > static_cast<std::size_t>(Op::Trap));
    goto* code[static_cast<std::size_t>(interpreter.beginInstruction())];
    FOR_EACH_OP(CODE_OF)
}

#undef CODE_OF
#undef ADDRESS_OF
#undef FOR_EACH_OP
#undef TEN
#pragma GCC diagnostic pop

Pause interpret(const Machine& machine, Cycle until, std::uint16_t* countdowns) {
    return machine.observer != nullptr ? interpretAs<true>(machine, until, countdowns)
                                       : interpretAs<false>(machine, until, countdowns);
}

} // namespace

Pause execute(const Machine& machine, std::uint16_t* countdowns) {
    return interpret(machine, never, countdowns);
}

Pause executeUntil(const Machine& machine, Cycle until) {
    return interpret(machine, until, nullptr);
}

[[gnu::flatten]] void enterInterrupt(const Machine& machine, std::uint16_t vectorAddress) {
    CpuAccess cpu(machine, machine.observer, 0, nullptr);
    cpu.enterInterrupt(vectorAddress);
    cpu.finish();
}

} // namespace serialglow::avr
