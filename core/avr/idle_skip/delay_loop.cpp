#include "core/avr/idle_skip/delay_loop.h"

#include "core/avr/cpu/alu.h"

#include <algorithm>
#include <span>

namespace serialglow::avr {
namespace {

struct DelayLoop {
    Cycle period = 0;
    std::array<std::uint8_t, 6> registers{}; // From the lowest byte of the counter up.
    std::size_t width = 0;
    bool countsUp = false;
    bool carries = false;

    std::span<const std::uint8_t> counter() const { return std::span(registers).first(width); }

    /// Returns whether it still is a plain delay.
    bool add(const Instruction& in, unsigned address) {
        period += in.op == Op::Rjmp || in.op == Op::Sbiw ? 2 : 1;
        if (in.op == Op::Nop || (in.op == Op::Rjmp && in.k == address + 1))
            return true;
        if (width > 0) {
            if (in.op != Op::Sbci || in.k != 0 || !carries || width == registers.size() ||
                std::ranges::count(counter(), in.d) > 0)
                return false;
        } else {
            carries = (in.op == Op::Subi || in.op == Op::Sbiw) && in.k == 1;
            countsUp = in.op == Op::Inc;
            if (!carries && !countsUp && in.op != Op::Dec)
                return false;
        }
        registers[width++] = in.d;
        if (in.op == Op::Sbiw)
            registers[width++] = in.d + 1;
        return true;
    }
};

std::optional<DelayLoop> delayLoopAt(const Flash& flash, unsigned jump) {
    const Instruction& back = flash[jump];
    const bool endless = back.op == Op::Rjmp || back.op == Op::Jmp || back.op == Op::Exit;
    if ((!endless && (back.op != Op::Brbc || back.r != flag::z)) || back.k > jump)
        return std::nullopt;
    DelayLoop loop{.period = back.op == Op::Jmp ? 3U : 2U};
    for (unsigned address = back.k; address < jump; ++address) {
        if (!loop.add(flash[address], address))
            return std::nullopt;
    }
    return endless == (loop.width == 0) ? std::optional(loop) : std::nullopt;
}

} // namespace

std::optional<Cycle> skipDelayLoop(const Machine& machine, std::uint16_t jump) {
    const std::optional<DelayLoop> loop = delayLoopAt(machine.flash, jump);
    if (!loop)
        return std::nullopt;
    Cpu& cpu = machine.cpu;
    if (cpu.cycle >= machine.pauseCycle())
        return 0;
    const Cycle roundsThatFit = (machine.pauseCycle() - cpu.cycle) / loop->period;
    if (loop->width == 0) {
        cpu.cycle += roundsThatFit * loop->period;
        machine.bus.noteIdleUntil(machine.bus.nextEvent());
        return roundsThatFit * loop->period;
    }
    Cycle count = 0;
    for (std::size_t byte = 0; byte < loop->width; ++byte)
        count |= Cycle{cpu.data[loop->registers[byte]]} << (8 * byte);
    const Cycle roundsLeft = loop->countsUp ? lowByte(-count) : count;
    machine.bus.noteIdleUntil(std::min(machine.bus.nextEvent(), cpu.cycle + roundsLeft * loop->period));
    // The last round is executed, and so sets the flags.
    const Cycle rounds = std::max<Cycle>(std::min(roundsThatFit, roundsLeft), 1) - 1;
    count = loop->countsUp ? count + rounds : count - rounds;
    for (std::size_t byte = 0; byte < loop->width; ++byte)
        cpu.data[loop->registers[byte]] = static_cast<std::uint8_t>(count >> (8 * byte));
    cpu.cycle += rounds * loop->period;
    return rounds * loop->period;
}

} // namespace serialglow::avr
