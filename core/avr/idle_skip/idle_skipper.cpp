#include "core/avr/idle_skip/idle_skipper.h"

#include "core/avr/idle_skip/delay_loop.h"
#include "core/avr/idle_skip/polling_loop.h"

#include <algorithm>
#include <cstring>
#include <span>

namespace serialglow::avr {

IdleSkipper::IdleSkipper() : countdowns_(flashWords, 1), loops_(flashWords) {}

void IdleSkipper::beginRun() {
    for (Watch& watch : watches_)
        watch.changeCount.reset(); // The pins may have changed.
}

void IdleSkipper::examine(const Machine& machine, std::uint16_t jump) {
    constexpr std::uint16_t pastLastRound = 2;
    // Executing this many cycles takes about as long as examining the loop did.
    constexpr Cycle costOfDelay = 30, costOfWatch = 300;
    Loop& loop = loops_[jump];
    const auto conclude = [&](Cycle gain, Cycle cost) {
        if (gain < cost)
            return backOff(jump);
        loop.failures = 0;
        countdowns_[jump] = pastLastRound;
    };
    if (loop.pollingPeriod != 0)
        return conclude(skipPolling(machine, loop.pollingPeriod), costOfDelay);
    if (const std::optional<Cycle> gain = skipDelay(machine, jump))
        return conclude(*gain, costOfDelay);
    if (!std::exchange(loop.isExamined, true))
        loop.pollingPeriod = pollingPeriodOf(machine.flash, jump);
    if (const std::optional<Cycle> gain = skipOtherLoop(machine, jump))
        return conclude(*gain, costOfWatch);
    countdowns_[jump] = 1;
}

/// A loop whose proof keeps failing is examined less and less often, so that real work is hardly slowed down.
void IdleSkipper::backOff(std::uint16_t jump) {
    constexpr int forgiven = 3;
    constexpr int mostDoublings = 13;
    std::uint8_t& failures = loops_[jump].failures;
    failures = std::min(failures + 1, forgiven + mostDoublings);
    countdowns_[jump] = 1U << std::max(failures - forgiven, 0);
}

std::optional<Cycle> IdleSkipper::skipDelay(const Machine& machine, std::uint16_t jump) {
    const std::optional<Cycle> cycles = skipDelayLoop(machine, jump);
    skipped_ += cycles.value_or(0);
    return cycles;
}

Cycle IdleSkipper::skipPolling(const Machine& machine, Cycle period) {
    const Cpu& cpu = machine.cpu;
    const CpuPosition began = CpuPosition::of(cpu);
    if (began.cycle + period > machine.pauseCycle())
        return 0;
    std::array<std::uint8_t, ioStart> before{};
    std::memcpy(before.data(), cpu.data.data(), before.size());
    machine.bus.watchAccesses(began.cycle);
    const std::uint64_t changeCount = machine.bus.changeCount();
    // The round's last instruction begins two cycles before its end. If the loop is left, nothing behind it
    // runs.
    executeUntil(machine, began.cycle + period - 1);
    const bool isSame = cpu.cycle == began.cycle + period && cpu.pc == began.pc && cpu.sreg == began.sreg &&
                        machine.bus.changeCount() == changeCount &&
                        std::memcmp(before.data(), cpu.data.data(), before.size()) == 0;
    return isSame ? skipRounds(machine, began.cycle, nullptr) : 0;
}

/// Empty if it first has to see another round.
std::optional<Cycle> IdleSkipper::skipOtherLoop(const Machine& machine, std::uint16_t jump) {
    Bus& bus = machine.bus;
    bus.watchAccesses(machine.cpu.cycle);
    auto* watch = std::ranges::find_if(
        watches_, [&](const Watch& each) { return each.changeCount && each.jump == jump; });
    if (watch == watches_.end()) {
        // Use a free or outdated entry. Otherwise use the newest, whose loop is the innermost and has the
        // least to gain.
        watch = std::ranges::max_element(watches_, {}, [&](const Watch& each) {
            if (!each.changeCount)
                return never;
            return each.changeCount == bus.changeCount() ? each.cpu.cycle : never - 1;
        });
        if (watch->changeCount)
            backOff(watch->jump);
        watch->jump = jump;
        watch->changeCount = bus.changeCount();
        std::memmove(&watch->cpu, &machine.cpu, sizeof(Cpu)); // GCC's own copy of this size is slower.
        return std::nullopt;
    }
    if (std::exchange(watch->changeCount, std::nullopt) != bus.changeCount())
        return 0;
    if (static_cast<const CpuState&>(machine.cpu) == watch->cpu)
        return skipRounds(machine, watch->cpu.cycle, nullptr);
    return traceRound(machine, *watch);
}

/// Executes one more round, instruction by instruction.
Cycle IdleSkipper::traceRound(const Machine& machine, const Watch& watch) {
    constexpr int longestRound = 300;
    Cpu& cpu = machine.cpu;
    const Cycle began = cpu.cycle;
    const std::uint16_t head = cpu.pc;
    const std::uint64_t changeCount = machine.bus.changeCount();
    trace_.begin(watch.cpu, cpu);
    std::optional<std::pair<std::uint16_t, std::size_t>> lastPass;
    for (int count = 0; count < longestRound && cpu.cycle < machine.pauseCycle(); ++count) {
        const std::uint16_t address = cpu.pc;
        const Instruction& instruction = machine.flash[address];
        if (!trace_.follow(instruction, cpu))
            break;
        executeOne(machine);
        if (machine.bus.changeCount() != changeCount)
            break;
        if (address == watch.jump && cpu.pc == head) {
            const std::optional<CountedLoop> counted = trace_.conclude(cpu);
            return counted ? skipRounds(machine, began, &*counted) : 0;
        }
        // Once the trace has seen that one round of an inner delay leaves the counter alone, it can skip the
        // other rounds.
        const std::pair pass(address, trace_.sumCount());
        if (instruction.op == Op::Brbc && cpu.pc <= address && std::exchange(lastPass, pass) == pass)
            skipDelay(machine, address);
    }
    return 0;
}

Cycle IdleSkipper::skipRounds(const Machine& machine, Cycle roundBegan, const CountedLoop* counted) {
    Cpu& cpu = machine.cpu;
    Bus& bus = machine.bus;
    const Cycle period = cpu.cycle - roundBegan;
    const Cycle until = std::min(machine.pauseCycle(), bus.steadyUntil());
    if (until <= cpu.cycle)
        return 0;
    Cycle rounds = (until - cpu.cycle) / period;
    bus.noteIdleUntil(std::min(bus.nextEvent(), bus.steadyUntil()));
    if (counted != nullptr) {
        if (counted->sameRounds <= (bus.idleUntil() - cpu.cycle) / period)
            bus.noteIdleUntil(cpu.cycle + counted->sameRounds * period);
        // The last round is executed, and so sets the flags and the copies of the counter.
        rounds = std::max<Cycle>(std::min(rounds, counted->sameRounds), 1) - 1;
        Cycle carried = rounds * static_cast<Cycle>(counted->step);
        for (const std::uint16_t address : std::span(counted->counter).first(counted->width)) {
            carried += cpu.data[address];
            cpu.data[address] = static_cast<std::uint8_t>(carried);
            carried >>= 8;
        }
    }
    if (bus.watchdog().enabled() && bus.watchdog().restartedAt() >= roundBegan)
        bus.watchdog().restart(bus.watchdog().restartedAt() + rounds * period);
    cpu.cycle += rounds * period;
    skipped_ += rounds * period;
    return rounds * period;
}

} // namespace serialglow::avr
