#pragma once

#include "core/avr/cpu/alu.h"
#include "core/avr/cpu/interpreter.h"

namespace serialglow::avr {

/// The running CPU's memories, stack and program counter, which the instructions use. Values that change at
/// every instruction are copied into this object, so that the compiler can keep them in the host's registers.
/// That works only if no pointer to this object is passed to a function that is not inlined.
class CpuAccess {
public:
    /// The CPU pauses at `until` at the latest. `observer` is the machine's observer. It is a separate
    /// argument so that the compiler can remove the observer's code when it is null.
    CpuAccess(const Machine& machine, Observer* observer, Cycle until, std::uint16_t* countdowns)
        : cpu_(machine.cpu), flash_(machine.flash), bus_(machine.bus), observer_(observer),
          countdowns_(countdowns), until_(until), alu_{cpu_.sreg}, cycle_(cpu_.cycle), at_(&flash_[cpu_.pc]),
          sp_(cpu_.sp), heldAt_(cpu_.holdsInterrupts ? cycle_ : never) {
        updatePauseCycle();
    }

    Pause finish() {
        cpu_.sreg = lowByte(alu_.sreg);
        cpu_.cycle = cycle_;
        cpu_.sp = sp_;
        cpu_.pc = static_cast<std::uint16_t>(pc());
        cpu_.holdsInterrupts = heldAt_ == cycle_;
        return pause_;
    }

    void enterInterrupt(std::uint16_t vectorAddress) {
        alu_.sreg &= ~unsigned{flag::i};
        enter(vectorAddress, 0, 4, Taint::returnHigh(lowByte(vectorAddress) / 2));
    }

protected:
    unsigned pc() const { return static_cast<unsigned>(at_ - &flash_[0]); }
    void goTo(unsigned address) { at_ = &flash_[address]; }

    std::uint8_t& reg(unsigned number) { return cpu_.data[number]; }
    unsigned pair(unsigned low) const { return cpu_.pair(low); }
    void setPair(unsigned low, unsigned value) {
        reg(low) = lowByte(value);
        reg(low + 1) = highByte(value);
    }

    /// Each instruction ends by calling one of the next five functions.
    void next(Cycle cycles, unsigned words = 1) {
        cycle_ += cycles;
        at_ += words;
    }

    void skipIf(bool condition) {
        if (condition)
            next(at_[1].words, at_[1].words);
        next(1);
    }

    /// `target` must be inside the flash.
    void jump(unsigned target, Cycle cycles) {
        if (target <= pc() && countdowns_ != nullptr && --countdowns_[pc()] == 0) [[unlikely]]
            pause(Pause::Reason::Loop);
        recordBranch(target);
        goTo(target);
        cycle_ += cycles;
    }

    void call(unsigned target, unsigned words, Cycle cycles) {
        recordBranch(target);
        enter(target, words, cycles, Taint::returnHigh(0));
    }

    void returnToCaller(bool fromInterrupt) {
        const bool isDefined = isRam(sp_ + 1U) && isRam(sp_ + 2U);
        if (!isDefined) [[unlikely]] {
            crash(stackFault(CpuEvent::Kind::StackUnderflow));
            return;
        }
        const unsigned target = wordOf(cpu_.data[sp_ + 1], cpu_.data[sp_ + 2]);
        if (observer_ != nullptr && (fromInterrupt || !observer_->followsCall[target % flashWords] ||
                                     sp_ >= observer_->watchesReturnsFromSp ||
                                     (taintAt(sp_ + 1U).bits | taintAt(sp_ + 2U).bits) != 0)) [[unlikely]]
            applyHookResult(observer_->beforeReturn(position()));
        sp_ += 2;
        recordBranch(target);
        goTo(withinFlash(target));
        cycle_ += 4;
    }

    void enter(unsigned target, unsigned words, Cycle cycles, Taint why) {
        push(lowByte(pc() + words), Taint::returnLow());
        push(highByte(pc() + words), why);
        goTo(withinFlash(target));
        cycle_ += cycles;
    }

    /// The program counter has 14 bits.
    unsigned withinFlash(unsigned target) {
        if (target >= flashWords) [[unlikely]]
            report(CpuEvent::Kind::PastEndOfFlash);
        return target % flashWords;
    }

    /// After a reset SP is 0, so the first pushed byte lands in r0 and later bytes are lost. That does no
    /// harm unless the program pops them.
    bool stackTopIsMemory() const { return isRam(sp_) || (sp_ == 0 && !cpu_.stackWasSet); }

    /// If the stack pointer was never set, reports that as the cause instead of `symptom`.
    CpuEvent::Kind stackFault(CpuEvent::Kind symptom) const {
        return cpu_.stackWasSet ? symptom : CpuEvent::Kind::StackNotSet;
    }

    void push(std::uint8_t value, Taint taint) {
        if (observer_ != nullptr && sp_ <= observer_->watchesPushesToSp) [[unlikely]]
            applyHookResult(observer_->beforePush(position()));
        if (isRam(sp_)) [[likely]] {
            cpu_.data[sp_] = value;
            if (observer_ != nullptr)
                observer_->shadow[sp_] = taint;
        } else {
            pushOutsideRam(value, taint);
        }
        --sp_;
    }

    void pushOutsideRam(std::uint8_t value, Taint taint) {
        if (!cpu_.stackWasSet)
            report(CpuEvent::Kind::PushedWithoutStack);
        if (stackTopIsMemory())
            put(sp_, value, taint);
        else if (sp_ < ramStart)
            crash(stackFault(CpuEvent::Kind::StackOverflow));
        else if (cpu_.stackWasSet)
            report(CpuEvent::Kind::OutsideRam);
    }

    // A function that loads a byte takes the destination register, so that it can copy the taint there. A
    // function that stores a byte takes the byte's taint.

    std::uint8_t pop(unsigned destination) {
        ++sp_;
        if (stackTopIsMemory()) [[likely]]
            return get(sp_, destination);
        return getNothing(stackFault(CpuEvent::Kind::StackUnderflow), destination);
    }

    /// RAM or one of the 32 registers. It tells the observer of the latter.
    bool isPlainMemory(unsigned address) {
        if (isRam(address)) [[likely]]
            return true;
        if (observer_ != nullptr && address < ioStart)
            applyHookResult(observer_->beforeRegisterFileAccess(position(), address));
        return address < ioStart;
    }

    // A load or a store takes two cycles. As with IN and OUT, it reads at the start of its last cycle, and
    // writes at the end of that cycle.

    std::uint8_t load(unsigned address, unsigned destination) {
        if (isPlainMemory(address)) [[likely]]
            return get(address, destination);
        if (isIo(address))
            return loadIo(address - ioStart, destination, cycle_ + 1);
        return getNothing(CpuEvent::Kind::OutsideRam, destination);
    }

    void store(unsigned address, std::uint8_t value, Taint taint) {
        if (isPlainMemory(address)) [[likely]]
            put(address, value, taint);
        else if (isIo(address))
            writeIo(address - ioStart, value, taint, cycle_ + 2);
        else
            report(CpuEvent::Kind::OutsideRam);
    }

    std::uint8_t loadIo(unsigned address, unsigned destination, Cycle at) {
        if (observer_ != nullptr) {
            observer_->bitsRead[address] = 0xFF;
            observer_->copyTaint(ioStart + address, destination);
        }
        return readIo(address, at);
    }

    bool testIo(unsigned address, std::uint8_t mask) {
        if (observer_ != nullptr) {
            observer_->bitsRead[address] |= mask;
            if (hasAny(taintAt(ioStart + address).bits, mask)) [[unlikely]]
                applyHookResult(observer_->beforeInstruction(position()));
        }
        return hasAny(readIo(address, cycle_, mask), mask);
    }

    std::uint8_t readIo(unsigned address, Cycle at, std::uint8_t mask = 0xFF) {
        if (static_cast<Io>(address) == io("SREG"))
            return lowByte(alu_.sreg);
        if (static_cast<Io>(address) >= io("SPL"))
            return static_cast<Io>(address) == io("SPL") ? lowByte(sp_) : highByte(sp_);
        const std::uint8_t value = bus_.read(static_cast<Io>(address), at, mask);
        updatePauseCycle();
        return value;
    }

    void writeIo(unsigned address, std::uint8_t value, Taint taint, Cycle at) {
        if (observer_ != nullptr)
            notifyWrite(static_cast<Io>(address), value, taint, at);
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
            cycle_ += bus_.write(static_cast<Io>(address), value, at, static_cast<std::uint16_t>(pc()));
            updatePauseCycle();
        }
    }

    /// `at` is the cycle at which this instruction ends. The next instruction runs before any interrupt.
    void enableInterrupts(Cycle at) {
        alu_.sreg |= flag::i;
        heldAt_ = at;
        if (observer_ != nullptr)
            observer_->interruptsEnabledAt = at;
        if (bus_.requests() != 0)
            pauseCycle_ = 0;
    }

    void pause(Pause::Reason reason) {
        pause_ = {reason, static_cast<std::uint16_t>(pc())};
        pauseCycle_ = 0;
    }

    void report(CpuEvent::Kind kind) {
        bus_.report({kind, static_cast<std::uint16_t>(std::min(pc(), flashWords - 1U)), cycle_});
        updatePauseCycle();
    }

    void crash(CpuEvent::Kind kind) {
        cpu_.crashed = true;
        until_ = 0;
        report(kind);
    }

    void updatePauseCycle() { pauseCycle_ = std::min(until_, bus_.pauseCycle(hasAny(alu_.sreg, flag::i))); }

    std::uint8_t get(unsigned address, unsigned destination) {
        if (observer_ != nullptr)
            observer_->copyTaint(address, destination);
        return cpu_.data[address];
    }

    std::uint8_t getNothing(CpuEvent::Kind why, unsigned destination) {
        report(why);
        if (observer_ != nullptr)
            observer_->setTaint(destination, {});
        return 0;
    }

    void put(unsigned address, std::uint8_t value, Taint taint) {
        cpu_.data[address] = value;
        if (observer_ != nullptr)
            observer_->setTaint(address, taint);
    }

    Taint taintAt(unsigned address) const {
        return observer_ != nullptr ? observer_->shadow[address] : Taint{};
    }
    CpuPosition position() const {
        return {cycle_, static_cast<std::uint16_t>(pc()), sp_, lowByte(alu_.sreg)};
    }

    void notifyInstruction() {
        if (observer_ != nullptr && (at_->operands & observer_->watchedOperands) != 0) [[unlikely]]
            applyHookResult(observer_->beforeInstruction(position()));
    }

    void notifyWrite(Io address, std::uint8_t value, Taint taint, Cycle at) {
        if (address == io("SREG")) { // This only restores saved flags.
            observer_->shadow[dataAddressOf(address)] = taint;
            observer_->watchedOperands |= flagOperands(taint.bits);
        } else if (taint.bits != 0 || (observer_->watchedWrites >> static_cast<unsigned>(address) & 1) != 0) {
            bus_.prepareWrite(at);
            applyHookResult(observer_->beforeWrite(position(), address, value, taint));
        }
    }

    void recordBranch(unsigned target) {
        if (observer_ != nullptr)
            observer_->branches[pc()] = {cycle_, sp_, static_cast<std::uint16_t>(target)};
    }

    void applyHookResult(Observer::HookResult hookResult) {
        if (hookResult == Observer::HookResult::None)
            return;
        bus_.applyHookResult(hookResult);
        pauseCycle_ = 0;
    }

    Cpu& cpu_;
    const Flash& flash_;
    Bus& bus_;
    Observer* const observer_;
    std::uint16_t* countdowns_;
    Cycle until_;
    Alu alu_;
    Cycle cycle_;
    const Instruction* at_; // The instruction that is being executed.
    std::uint16_t sp_;
    Cycle heldAt_;
    Cycle pauseCycle_ = 0;
    Pause pause_;
};

} // namespace serialglow::avr
