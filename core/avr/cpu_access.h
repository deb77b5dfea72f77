#pragma once

#include "core/avr/alu.h"
#include "core/avr/interpreter.h"

namespace serialglow::avr {

/// The CPU while it runs: its memories, its stack and its program counter, on which the instructions are
/// built. What changes at every instruction is kept here, where the compiler can hold it in the host's
/// registers. For that, no function that is not inlined may get a pointer to this object.
class CpuAccess {
public:
    /// It looks up at `until` at the latest.
    CpuAccess(const Machine& machine, Cycle until, std::uint16_t* countdowns)
        : cpu_(machine.cpu), flash_(machine.flash), bus_(machine.bus), countdowns_(countdowns),
          until_(until), alu_{cpu_.sreg}, cycle_(cpu_.cycle), pc_(cpu_.pc), sp_(cpu_.sp),
          heldAt_(cpu_.holdsInterrupts ? cycle_ : never) {
        updateHorizon();
    }

    Pause finish() {
        cpu_.sreg = lowByte(alu_.sreg);
        cpu_.cycle = cycle_;
        cpu_.sp = sp_;
        cpu_.pc = static_cast<std::uint16_t>(pc_);
        cpu_.holdsInterrupts = heldAt_ == cycle_;
        return pause_;
    }

    void enterInterrupt(std::uint16_t vectorAddress) {
        alu_.sreg &= ~unsigned{flag::i};
        call(vectorAddress, 0, 4);
    }

protected:
    std::uint8_t& reg(unsigned number) { return cpu_.data[number]; }
    unsigned pair(unsigned low) const { return cpu_.pair(low); }
    void setPair(unsigned low, unsigned value) {
        reg(low) = lowByte(value);
        reg(low + 1) = highByte(value);
    }

    /// Each instruction ends with one of the next five.
    void next(Cycle cycles, unsigned words = 1) {
        cycle_ += cycles;
        pc_ += words;
    }

    void skipIf(bool condition) {
        if (condition)
            next(flash_[pc_ + 1].words, flash_[pc_ + 1].words);
        next(1);
    }

    /// To an address that is known to be in flash.
    void jump(unsigned target, Cycle cycles) {
        if (target <= pc_ && countdowns_ != nullptr && --countdowns_[pc_] == 0) [[unlikely]]
            pause(Pause::Reason::Loop);
        pc_ = target;
        cycle_ += cycles;
    }

    void call(unsigned target, unsigned words, Cycle cycles) {
        push(lowByte(pc_ + words));
        push(highByte(pc_ + words));
        pc_ = withinFlash(target);
        cycle_ += cycles;
    }

    void returnToCaller() {
        const bool isDefined = isRam(sp_ + 1U) && isRam(sp_ + 2U);
        if (!isDefined) [[unlikely]] {
            crash(stackFault(Incident::Kind::StackUnderflow));
            return;
        }
        sp_ += 2;
        pc_ = withinFlash(wordOf(cpu_.data[sp_ - 1], cpu_.data[sp_]));
        cycle_ += 4;
    }

    /// The program counter has 14 bits.
    unsigned withinFlash(unsigned target) {
        if (target >= flashWords) [[unlikely]]
            report(Incident::Kind::PastEndOfFlash);
        return target % flashWords;
    }

    /// From a reset, the first byte that is pushed lands in r0 and the next ones nowhere. That does no harm
    /// unless the program wants them back.
    bool stackTopIsMemory() const { return isRam(sp_) || (sp_ == 0 && !cpu_.stackWasSet); }

    /// With a stack that was never set up, that is the cause of whatever goes wrong with it.
    Incident::Kind stackFault(Incident::Kind symptom) const {
        return cpu_.stackWasSet ? symptom : Incident::Kind::StackNotSet;
    }

    void push(std::uint8_t value) {
        if (stackTopIsMemory()) [[likely]]
            cpu_.data[sp_] = value;
        else if (sp_ < ramStart)
            crash(stackFault(Incident::Kind::StackOverflow));
        else if (cpu_.stackWasSet)
            report(Incident::Kind::OutsideRam);
        --sp_;
    }

    std::uint8_t pop() {
        ++sp_;
        if (stackTopIsMemory()) [[likely]]
            return cpu_.data[sp_];
        report(stackFault(Incident::Kind::StackUnderflow));
        return 0;
    }

    // A load or a store takes two cycles. As with IN and OUT, it reads as its last cycle begins, and what it
    // writes lands as that cycle ends.

    std::uint8_t load(unsigned address) {
        if (isRam(address) || address < ioStart) [[likely]]
            return cpu_.data[address];
        if (isIo(address))
            return readIo(address - ioStart, cycle_ + 1);
        report(Incident::Kind::OutsideRam);
        return 0;
    }

    void store(unsigned address, std::uint8_t value) {
        if (isRam(address) || address < ioStart) [[likely]]
            cpu_.data[address] = value;
        else if (isIo(address))
            writeIo(address - ioStart, value, cycle_ + 2);
        else
            report(Incident::Kind::OutsideRam);
    }

    std::uint8_t readIo(unsigned address, Cycle at, std::uint8_t mask = 0xFF) {
        if (static_cast<Io>(address) == io("SREG"))
            return lowByte(alu_.sreg);
        if (static_cast<Io>(address) >= io("SPL"))
            return static_cast<Io>(address) == io("SPL") ? lowByte(sp_) : highByte(sp_);
        const std::uint8_t value = bus_.read(static_cast<Io>(address), at, mask);
        updateHorizon();
        return value;
    }

    void writeIo(unsigned address, std::uint8_t value, Cycle at) {
        if (static_cast<Io>(address) == io("SREG")) {
            if (hasAny(value & ~alu_.sreg, flag::i))
                enableInterrupts(at);
            alu_.sreg = value;
        } else if (static_cast<Io>(address) == io("SPL")) {
            sp_ = wordOf(highByte(sp_), value);
        } else if (static_cast<Io>(address) == io("SPH")) {
            sp_ = wordOf(value, lowByte(sp_));
            cpu_.stackWasSet = true;
        } else {
            cycle_ += bus_.write(static_cast<Io>(address), value, at, static_cast<std::uint16_t>(pc_));
            updateHorizon();
        }
    }

    /// `at` is where the instruction ends. The next one runs before any interrupt.
    void enableInterrupts(Cycle at) {
        alu_.sreg |= flag::i;
        heldAt_ = at;
        if (bus_.requests() != 0)
            horizon_ = 0;
    }

    void pause(Pause::Reason reason) {
        pause_ = {reason, static_cast<std::uint16_t>(pc_)};
        horizon_ = 0;
    }

    void report(Incident::Kind kind) {
        bus_.report({kind, static_cast<std::uint16_t>(std::min(pc_, flashWords - 1U)), cycle_});
        updateHorizon();
    }

    void crash(Incident::Kind kind) {
        cpu_.crashed = true;
        until_ = 0;
        report(kind);
    }

    void updateHorizon() { horizon_ = std::min(until_, bus_.horizon(hasAny(alu_.sreg, flag::i))); }

    Cpu& cpu_;
    const Flash& flash_;
    Bus& bus_;
    std::uint16_t* countdowns_;
    Cycle until_;
    Alu alu_;
    Cycle cycle_;
    unsigned pc_; // Of the instruction that is being executed, until it ends.
    std::uint16_t sp_;
    Cycle heldAt_;
    Cycle horizon_ = 0;
    Pause pause_;
};

} // namespace serialglow::avr
