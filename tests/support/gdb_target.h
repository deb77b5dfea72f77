#pragma once

#include "core/catalog.h"
#include "core/debug/debugger.h"
#include "core/gdb/target.h"

namespace serialglow::test {

/// A board behind the GDB stub, whose time only passes when it is told to.
class GdbTarget final : public gdb::Target {
public:
    explicit GdbTarget(const Program& program) {
        emulator_.install(Settings(findDisplay("clock")));
        board_ = std::make_unique<Board>(program, BoardSetup(), emulator_);
        debugger_ = std::make_unique<Debugger>(*board_, emulator_);
        emulator_.addListener(*debugger_);
        timeline_.add(*debugger_);
        debugger_->pause();
    }

    /// Or until it halts.
    void letRun(Duration duration) {
        const Instant end = emulator_.now() + duration;
        while (!debugger_->halt() && !timeline_.reached(end))
            timeline_.step(end);
    }

    const Board& board() const override { return *board_; }
    std::optional<Halt> halt() const override { return debugger_->halt(); }
    void poke(const Poke& change) override { debugger_->history().poke(change); }
    void writeFlash(std::uint16_t address, const Bytes& bytes) override {
        Program().storeCode(address, flashed = bytes);
    }
    void setBreakpoints(const Breakpoints& breakpoints) override { debugger_->setBreakpoints(breakpoints); }
    void run(Direction direction, const Goal& goal) override {
        if (direction == Direction::Forward)
            return debugger_->resume(goal);
        debugger_->searchBack(goal, Debugger::Heed::Breakpoints);
        debugger_->searchOn([] { return false; });
    }
    void interrupt() override { debugger_->pause(); }
    void reset() override { debugger_->history().pressReset(); }

    Bytes flashed;

private:
    Emulator emulator_;
    Timeline timeline_{emulator_, Timeline::Stops::WhereNeeded};
    std::unique_ptr<Board> board_;
    std::unique_ptr<Debugger> debugger_;
};

} // namespace serialglow::test
