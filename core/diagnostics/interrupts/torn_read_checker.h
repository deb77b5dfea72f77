#pragma once

#include "core/diagnostics/interrupts/handler_checker.h"
#include "core/diagnostics/interrupts/split_reads.h"

namespace serialglow {

/// Finds `torn-read`. The warning needs a read that really got one old byte and one new byte. The hint needs
/// two things: a handler changes both bytes at once, in the run or on a copy of the chip, and the program
/// does not time its read to come just after that handler.
class TornReadChecker {
public:
    explicit TornReadChecker(CheckContext& context);

    void onMarked(avr::CpuPosition now);
    /// Whether the next two functions have anything to do.
    bool watchesHandlers() const { return watchesHandlers_; }
    /// Call these two only for an interrupt of the main program.
    void onInterrupt();
    void onReturn(avr::CpuPosition now, const HandlerRun& run);

    Instant nextCheck() const { return due_; }
    void check(Instant now);

private:
    using Pair = std::array<std::uint8_t, 2>;

    struct Watch {
        SplitRead read;
        std::optional<Pair> atFirstRead{}; ///< Empty unless the program is between its two reads.
        Pair atInterrupt{};
        avr::Cycle readAt = 0; ///< The last read with interrupts on.
        avr::VectorSet enabledAtRead = 0;
        avr::Cycle changedAt = avr::never;
        avr::Vector writer{};
        bool isExposed = false;
        bool changesBoth = false;
        bool isReported = false;
    };

    static Pair pairOf(const SplitRead& read, const avr::Chip& chip);
    static bool isTorn(const SplitRead& read, Pair before, Pair after);
    bool changesBothOnCopy(const SplitRead& read, avr::CpuPosition now, const HandlerRun& run) const;
    void report(const Watch& watch, bool hasHappened, avr::Cycle cycle);

    CheckContext& context_;
    std::vector<Watch> watches_;
    bool watchesHandlers_ = false;
    Instant due_ = Instant::max();
};

} // namespace serialglow
