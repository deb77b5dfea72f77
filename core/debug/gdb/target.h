#pragma once

#include "core/debug/halt.h"
#include "core/debug/stop_condition.h"

namespace serialglow::gdb {

/// The board, as far as GDB can reach it.
class Target {
public:
    virtual ~Target() = default;

    virtual const Board& board() const = 0;
    /// Empty while it runs, in either direction.
    virtual std::optional<Halt> halt() const = 0;

    virtual void poke(const Poke& change) = 0;
    /// As a programmer would: the board starts afresh. The bytes fit, and differ from those that are there.
    virtual void writeFlash(std::uint16_t address, const Bytes& bytes) = 0;
    virtual void setBreakpoints(const Breakpoints& breakpoints) = 0;
    /// Only sets it going.
    virtual void run(Direction direction, const StopCondition& stopCondition) = 0;
    virtual void interrupt() = 0;
    /// With the display, and it stays halted.
    virtual void reset() = 0;
};

} // namespace serialglow::gdb
