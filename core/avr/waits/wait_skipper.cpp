#include "core/avr/waits/wait_skipper.h"

#include "core/avr/waits/counter_trace.h"
#include "core/avr/waits/delay_loop.h"

#include <algorithm>

namespace serialglow::avr {

WaitSkipper::WaitSkipper() : countdowns_(flashWords, 1), failures_(flashWords) {}

void WaitSkipper::beginRun() {
    for (Watch& watch : watches_)
        watch.disturbances.reset(); // The pins may have changed.
}

/// A loop that keeps failing is looked at ever more seldom, so that real work pays next to nothing.
void WaitSkipper::examine(Machine machine, std::uint16_t jump) {
    constexpr std::uint8_t forgiven = 3;
    constexpr std::uint8_t mostDoublings = 13;
    constexpr std::uint16_t pastLastRound = 2;
    const Verdict verdict = skipDelay(machine, jump) ? Verdict::Waits : judge(machine, jump);
    std::uint8_t& failures = failures_[jump];
    if (verdict == Verdict::Works) {
        failures = std::min<std::uint8_t>(failures + 1, forgiven + mostDoublings);
        countdowns_[jump] = 1U << (std::max(failures, forgiven) - forgiven);
    } else {
        failures = verdict == Verdict::Waits ? 0 : failures;
        countdowns_[jump] = verdict == Verdict::Waits ? pastLastRound : 1;
    }
}

bool WaitSkipper::skipDelay(Machine machine, std::uint16_t jump) {
    const Cycle before = machine.cpu.cycle;
    const bool isDelay = skipDelayLoop(machine, jump);
    skipped_ += machine.cpu.cycle - before;
    return isDelay;
}

WaitSkipper::Verdict WaitSkipper::judge(Machine machine, std::uint16_t jump) {
    Bus& bus = machine.bus;
    bus.watchAccesses(machine.cpu.cycle);
    auto* watch = std::ranges::find_if(
        watches_, [&](const Watch& each) { return each.disturbances && each.jump == jump; });
    if (watch == watches_.end()) {
        // Of those in use, the newest belongs to the innermost loop, which has the least to gain.
        watch = std::ranges::max_element(watches_, {}, [&](const Watch& each) {
            return each.disturbances == bus.disturbances() ? each.cpu.cycle : never;
        });
        *watch = {jump, bus.disturbances(), machine.cpu};
        return Verdict::Unknown;
    }
    if (std::exchange(watch->disturbances, std::nullopt) != bus.disturbances())
        return Verdict::Works;
    if (static_cast<const CpuState&>(machine.cpu) != watch->cpu)
        return traceRound(machine, *watch);
    skipRounds(machine, watch->cpu.cycle, nullptr);
    return Verdict::Waits;
}

/// Executes one more round, instruction by instruction.
WaitSkipper::Verdict WaitSkipper::traceRound(Machine machine, const Watch& watch) {
    constexpr int longestRound = 300;
    Cpu& cpu = machine.cpu;
    const Cycle began = cpu.cycle;
    const std::uint16_t head = cpu.pc;
    const std::uint64_t disturbances = machine.bus.disturbances();
    CounterTrace trace(watch.cpu, cpu);
    std::optional<std::pair<std::uint16_t, std::size_t>> lastPass;
    for (int count = 0; count < longestRound && cpu.cycle < machine.horizon(); ++count) {
        const std::uint16_t address = cpu.pc;
        const Instruction& instruction = machine.flash[address];
        if (!trace.follow(instruction, cpu))
            break;
        executeOne(machine);
        if (machine.bus.disturbances() != disturbances)
            break;
        if (address == watch.jump && cpu.pc == head) {
            const std::optional<CountedLoop> counted = trace.conclude(cpu);
            if (!counted)
                break;
            skipRounds(machine, began, &*counted);
            return Verdict::Waits;
        }
        // Once the trace has seen a whole round of a delay leave the counter alone, the others add nothing.
        const std::pair pass(address, trace.sumCount());
        if (instruction.op == Op::Brbc && cpu.pc <= address && std::exchange(lastPass, pass) == pass)
            skipDelay(machine, address);
    }
    return Verdict::Works;
}

void WaitSkipper::skipRounds(Machine machine, Cycle roundBegan, const CountedLoop* counted) {
    Cpu& cpu = machine.cpu;
    Bus& bus = machine.bus;
    const Cycle period = cpu.cycle - roundBegan;
    const Cycle until = std::min(machine.horizon(), bus.steadyUntil());
    if (until <= cpu.cycle)
        return;
    Cycle rounds = (until - cpu.cycle) / period;
    bus.noteRest(std::min(bus.nextEvent(), bus.steadyUntil()));
    if (counted != nullptr) {
        if (counted->sameRounds <= (bus.restsUntil() - cpu.cycle) / period)
            bus.noteRest(cpu.cycle + counted->sameRounds * period);
        // The last round is executed, and so sets the flags and the copies of the counter.
        rounds = std::max<Cycle>(std::min(rounds, counted->sameRounds), 1) - 1;
        Cycle carried = rounds * static_cast<Cycle>(counted->step);
        for (const std::uint16_t address : counted->counter) {
            carried += cpu.data[address];
            cpu.data[address] = static_cast<std::uint8_t>(carried);
            carried >>= 8;
        }
    }
    if (bus.watchdog().enabled() && bus.watchdog().restartedAt() >= roundBegan)
        bus.watchdog().restart(bus.watchdog().restartedAt() + rounds * period);
    cpu.cycle += rounds * period;
    skipped_ += rounds * period;
}

} // namespace serialglow::avr
