#pragma once

#include "core/avr/cpu/interpreter.h"
#include "core/avr/idle_skip/counter_trace.h"

#include <optional>
#include <vector>

namespace serialglow::avr {

/// Skips the rounds of a loop that only waits.
///
/// Most programs spend nearly all their time waiting for an interrupt, a flag or a counter. Skipping those
/// rounds makes a simulated day take about a second. The result is exactly the state that executing them
/// would give, to the cycle.
///
/// The interpreter keeps a countdown for each backward jump. When a countdown reaches 0, the interpreter
/// pauses and the chip calls `examine`, which tries four proofs in turn:
/// 1. The code is a plain delay loop (delay_loop.h).
/// 2. The code only polls (polling_loop.h), and one more round leaves the registers as they were.
/// 3. The loop has come back to exactly the same CPU state, and no peripheral has changed.
/// 4. Only a counter has changed (counter_trace.h).
///
/// A proof allows whole rounds to be skipped, up to the next peripheral event. After a failed proof the
/// countdown gets longer, so a loop that really computes costs little.
///
/// This object is not part of the chip's state. What it remembers decides only which loops it examines.
class IdleSkipper {
public:
    IdleSkipper();

    void beginRun();
    std::uint16_t* countdowns() { return countdowns_.data(); }
    /// Call this when the jump at this word has just gone back and its countdown has reached 0.
    void examine(const Machine& machine, std::uint16_t jump);

    /// How many cycles were skipped instead of executed.
    Cycle skipped() const { return skipped_; }
    void noteSleep(Cycle cycles) { skipped_ += cycles; }

private:
    /// The CPU's state when it last took a backward jump.
    struct Watch {
        std::uint16_t jump = 0;
        std::optional<std::uint64_t> changeCount;
        Cpu cpu;
    };

    struct Loop {
        bool isExamined = false;
        std::uint8_t pollingPeriod = 0; ///< 0 for any other loop.
        std::uint8_t failures = 0;
    };

    void backOff(std::uint16_t jump);
    // Each of these returns the number of cycles that it has skipped.
    std::optional<Cycle> skipDelay(const Machine& machine, std::uint16_t jump);
    Cycle skipPolling(const Machine& machine, Cycle period);
    std::optional<Cycle> skipOtherLoop(const Machine& machine, std::uint16_t jump);
    Cycle traceRound(const Machine& machine, const Watch& watch);
    Cycle skipRounds(const Machine& machine, Cycle roundBegan, const CountedLoop* counted);

    std::vector<std::uint16_t> countdowns_;
    std::vector<Loop> loops_;      // Indexed by the jump's word address, as the countdowns are.
    std::array<Watch, 4> watches_; // There are several, for nested loops.
    CounterTrace trace_;
    Cycle skipped_ = 0;
};

} // namespace serialglow::avr
