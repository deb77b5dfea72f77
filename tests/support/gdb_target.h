#pragma once

#include "core/debug/gdb/target.h"
#include "tests/support/debugged_board.h"

namespace serialglow::test {

/// A board behind the GDB stub, whose time only passes when it is told to.
class GdbTarget final : public gdb::Target {
public:
    explicit GdbTarget(const Program& program) : rig_(program, {}, {}, "clock") { rig_.debugger->pause(); }

    void letRun(Duration duration) { rig_.letRun(duration); }

    const Board& board() const override { return *rig_.board; }
    std::optional<Halt> halt() const override { return rig_.debugger->halt(); }
    void poke(const Poke& change) override { rig_.debugger->history().poke(change); }
    void writeFlash(std::uint16_t address, const Bytes& bytes) override {
        Program().storeCode(address, flashed = bytes);
    }
    void setBreakpoints(const Breakpoints& breakpoints) override {
        rig_.debugger->setBreakpoints(breakpoints);
    }
    void run(Direction direction, const StopCondition& stopCondition) override {
        direction == Direction::Forward ? rig_.debugger->resume(stopCondition) : rig_.back(stopCondition);
    }
    void interrupt() override { rig_.debugger->pause(); }
    void reset() override { rig_.debugger->history().pressReset(); }

    Bytes flashed;

private:
    DebuggedBoard rig_;
};

} // namespace serialglow::test
