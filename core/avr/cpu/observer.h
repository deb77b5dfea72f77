#pragma once

#include "core/avr/cpu/cpu.h"
#include "core/avr/cpu/operands.h"
#include "core/avr/peripherals/interrupts.h"

namespace serialglow::avr {

/// Where the CPU is. During a run, only the `data` member of `Cpu` is up to date, so use this instead.
struct CpuPosition {
    Cycle cycle = 0;
    std::uint16_t pc = 0;
    std::uint16_t sp = 0;
    std::uint8_t sreg = 0;

    static CpuPosition of(const Cpu& cpu) { return {cpu.cycle, cpu.pc, cpu.sp, cpu.sreg}; }
    bool interruptsOn() const { return hasAny(sreg, bits("I")); }
};

/// Labels some bits of a byte, for example as never written. Loads and stores copy the label together with
/// the byte.
struct alignas(4) Taint {
    std::uint16_t bits = 0;
    /// The data address where the taint started. If `bits` is 0, this holds one of the notes below.
    std::uint16_t origin = 0;

    // These two notes tell a debugger that a byte on the stack is part of a return address. They cost no
    // time, because every push writes a taint anyway.
    static constexpr Taint returnLow() { return {0, 0x4000}; }
    /// `vector` is the interrupt's number, or 0 for a call.
    static constexpr Taint returnHigh(unsigned vector) {
        return {0, static_cast<std::uint16_t>(0x8000 | vector)};
    }
    /// The byte was never written, but it is no longer tracked. The note is valid while the byte has this
    /// value.
    static constexpr Taint untracked(std::uint8_t value) {
        return {0, static_cast<std::uint16_t>(0x2000 | value)};
    }

    bool operator==(const Taint&) const = default;
};

/// The taint of each byte, indexed by data address.
using ShadowMemory = std::array<Taint, dataSize>;

/// The last time that a jump, call or return was taken.
struct BranchRecord {
    Cycle cycle = never;
    std::uint16_t sp = 0; ///< The stack pointer before a call, or after a return.
    std::uint16_t target = 0;
};

/// Watches a program run, and cannot change what it does. A virtual call at every instruction would be too
/// slow. So the CPU itself updates the public members below, and calls the hooks only for watched operands
/// and registers.
class Observer {
public:
    enum class HookResult : std::uint8_t {
        None,
        Repeated, ///< A mistake is being counted, so the present loop must not be skipped.
        New,      ///< A new mistake was found, so the run must end.
    };

    virtual ~Observer() = default;

    /// Called for an instruction with a watched operand or a mark, and for an SBIS or SBIC that tests a
    /// tainted bit.
    virtual HookResult beforeInstruction(CpuPosition now) = 0;
    /// Called for a write to a watched register, or of a tainted value. The peripherals are up to date.
    virtual HookResult beforeWrite(CpuPosition now, Io address, std::uint8_t value, Taint taint) = 0;
    /// Called for each RETI. Also called for a RET at a watched stack depth, to a tainted address, or to an
    /// address that does not follow a call.
    virtual HookResult beforeReturn(CpuPosition now) = 0;
    virtual HookResult beforeInterrupt(CpuPosition now, Vector vector) = 0;
    /// Called for each byte that is pushed at or below `watchesPushesToSp`.
    virtual HookResult beforePush(CpuPosition now) = 0;
    /// Called for a load or a store at the data address of one of the 32 registers.
    virtual HookResult beforeRegisterFileAccess(CpuPosition now, unsigned address) = 0;
    virtual void afterWatchdogReset() = 0;

    void setTaint(unsigned address, Taint taint) {
        shadow[address] = taint;
        if (address < ioStart)
            watchedOperands = (watchedOperands & ~registerOperand(address)) |
                              (taint.bits != 0 ? registerOperand(address) : 0);
    }
    std::uint8_t bitsReadOf(Io address) const { return bitsRead[static_cast<std::size_t>(address)]; }
    void copyTaint(unsigned from, unsigned to) {
        if ((shadow[from].bits | shadow[to].bits) != 0) [[unlikely]]
            setTaint(to, shadow[from]);
    }

    OperandSet watchedOperands = 0;              ///< Includes every tainted operand.
    std::uint64_t watchedWrites = 0;             ///< A bit for each I/O register.
    std::uint16_t watchesReturnsFromSp = 0xFFFF; ///< A return is watched if SP is at least this.
    std::uint16_t watchesPushesToSp = 0;
    std::array<bool, flashWords> followsCall{};

    ShadowMemory shadow{};
    std::array<std::uint8_t, registers.size()> bitsRead{};
    Cycle interruptsEnabledAt = never; ///< When the I flag was last set.
    /// Indexed by the instruction's address, so that a loop cannot push out the records of earlier branches.
    std::array<BranchRecord, flashWords> branches;
};

} // namespace serialglow::avr
