#pragma once

#include "core/debug/debugger.h"
#include "core/displays/catalog.h"

namespace serialglow::test {

/// A board on a display, under a debugger. Its time only passes when it is told to.
struct DebuggedBoard {
    DebuggedBoard(const Program& program, const BoardSetup& setup, History::Limits limits,
                  const char* display) {
        emulator.install(Settings(findDisplay(display)));
        board = std::make_unique<Board>(program, setup, emulator);
        debugger = std::make_unique<Debugger>(*board, emulator, limits);
        emulator.addListener(*debugger);
        timeline.add(*debugger);
    }

    /// Or until it halts.
    void letRun(Duration duration) {
        const Instant end = emulator.now() + duration;
        while (!debugger->halt() && !timeline.reached(end))
            timeline.step(end);
    }
    void finishSearch() const {
        debugger->continueSearch([] { return false; });
    }
    void back(const StopCondition& stopCondition) const {
        debugger->searchBack(stopCondition, Debugger::BreakpointPolicy::Stop);
        finishSearch();
    }

    Emulator emulator;
    Timeline timeline{emulator, Timeline::Stops::WhereNeeded};
    std::unique_ptr<Board> board;
    std::unique_ptr<Debugger> debugger;
};

} // namespace serialglow::test
