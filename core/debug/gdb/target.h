#pragma once

#include "core/debug/halt.h"
#include "core/debug/stop_condition.h"

namespace serialglow::gdb {

/// What GDB can do to the board.
class Target {
public:
    virtual ~Target() = default;

    virtual const Board& board() const = 0;
    /// Empty while the board runs, forward or backward.
    virtual std::optional<Halt> halt() const = 0;

    virtual void poke(const Poke& change) = 0;
    /// Writes the flash and restarts the board, as a programming device would. The caller has checked that
    /// the bytes fit and differ from the present ones.
    virtual void writeFlash(std::uint16_t address, const Bytes& bytes) = 0;
    virtual void setBreakpoints(const Breakpoints& breakpoints) = 0;
    /// Starts the run and returns at once.
    virtual void run(Direction direction, const StopCondition& stopCondition) = 0;
    virtual void interrupt() = 0;
    /// Resets the board and the display. The board stays halted.
    virtual void reset() = 0;
};

} // namespace serialglow::gdb
