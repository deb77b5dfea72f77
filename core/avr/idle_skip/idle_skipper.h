#pragma once

#include "core/avr/cpu/interpreter.h"
#include "core/avr/idle_skip/counter_trace.h"

#include <optional>
#include <vector>

namespace serialglow::avr {

/// Passes the rounds of a loop that only waits, up to the next event and to the exact cycle. It knows three
/// kinds: a plain delay, a loop that comes back to the very same state, and one that only counts.
///
/// It is no part of the chip's state. What it remembers only decides where it looks, never what comes out.
class IdleSkipper {
public:
    IdleSkipper();

    void beginRun();
    std::uint16_t* countdowns() { return countdowns_.data(); }
    /// The jump at this word has just gone back, and its countdown has run out.
    void examine(const Machine& machine, std::uint16_t jump);

    /// How many cycles have been passed without executing them.
    Cycle skipped() const { return skipped_; }
    void noteSleep(Cycle cycles) { skipped_ += cycles; }

private:
    /// The state after an earlier pass of a jump.
    struct Watch {
        std::uint16_t jump = 0;
        std::optional<std::uint64_t> changeCount;
        Cpu cpu;
    };

    void backOff(std::uint16_t jump);
    // Each gives the cycles that it has skipped of this loop.
    std::optional<Cycle> skipDelay(const Machine& machine, std::uint16_t jump);
    std::optional<Cycle> skipOtherLoop(const Machine& machine, std::uint16_t jump);
    Cycle traceRound(const Machine& machine, const Watch& watch);
    Cycle skipRounds(const Machine& machine, Cycle roundBegan, const CountedLoop* counted);

    std::vector<std::uint16_t> countdowns_;
    std::vector<std::uint8_t> failures_;
    std::array<Watch, 4> watches_; // For loops within loops.
    CounterTrace trace_;
    Cycle skipped_ = 0;
};

} // namespace serialglow::avr
