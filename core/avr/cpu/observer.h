#pragma once

#include "core/avr/cpu/cpu.h"
#include "core/avr/cpu/operands.h"
#include "core/avr/peripherals/interrupts.h"

namespace serialglow::avr {

/// Where the CPU is. While it runs, `Cpu` is up to date only in its data.
struct CpuPosition {
    Cycle cycle = 0;
    std::uint16_t pc = 0;
    std::uint16_t sp = 0;
    std::uint8_t sreg = 0;

    static CpuPosition of(const Cpu& cpu) { return {cpu.cycle, cpu.pc, cpu.sp, cpu.sreg}; }
};

/// Singles out some bits of a byte, and goes wherever a load or a store takes that byte.
struct alignas(4) Taint {
    std::uint16_t bits = 0;
    std::uint16_t origin = 0; ///< The data address at which it was put. Without bits, one of the notes below.

    // They cost nothing, as each push writes a mark anyway, and tell a debugger what a byte is.
    static constexpr Taint returnLow() { return {0, 0x4000}; }
    /// For a call, the vector is the reset's.
    static constexpr Taint returnHigh(unsigned vector) {
        return {0, static_cast<std::uint16_t>(0x8000 | vector)};
    }
    /// It was never written, and is no longer followed. That holds while the byte has this value.
    static constexpr Taint untracked(std::uint8_t value) {
        return {0, static_cast<std::uint16_t>(0x2000 | value)};
    }

    bool operator==(const Taint&) const = default;
};

/// By data address.
using ShadowMemory = std::array<Taint, dataSize>;

/// The last time that a jump, call or return was taken.
struct BranchRecord {
    Cycle cycle = never;
    std::uint16_t sp = 0; ///< Before a call, and after a return.
    std::uint16_t target = 0;
};

/// Watches a program run, and cannot change what it does. A call at every instruction would cost most of
/// the speed, so the CPU itself keeps the traces below, and calls only for what is watched.
class Observer {
public:
    enum class HookResult : std::uint8_t {
        None,
        Repeated, ///< The loop that this is in must not be skipped, as its rounds are being counted.
        New,      ///< The run must end.
    };

    virtual ~Observer() = default;

    /// For one with a watched operand, and for an SBIS or SBIC of a marked bit.
    virtual HookResult beforeInstruction(CpuPosition now) = 0;
    /// For a watched register or a marked value. The peripherals are up to date.
    virtual HookResult beforeWrite(CpuPosition now, Io address, std::uint8_t value, Taint taint) = 0;
    /// For each RETI, and for a RET at a watched depth, to a marked address or to one that follows no call.
    virtual HookResult beforeReturn(CpuPosition now) = 0;
    virtual HookResult beforeInterrupt(CpuPosition now, Vector vector) = 0;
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

    OperandSet watchedOperands = 0;              ///< At least those that are marked.
    std::uint64_t watchedWrites = 0;             ///< A bit for each I/O register.
    std::uint16_t watchesReturnsFromSp = 0xFFFF; ///< And from any higher one.
    std::array<bool, flashWords> followsCall{};

    ShadowMemory shadow{};
    std::array<std::uint8_t, registers.size()> bitsRead{};
    Cycle interruptsEnabledAt = never; ///< The last time.
    /// By the address of the instruction, so that no loop can push the earlier ones out.
    std::array<BranchRecord, flashWords> branches;
};

} // namespace serialglow::avr
