#pragma once

#include "core/board/board.h"

namespace serialglow {

/// A board with its own display and timeline, for trying a program without disturbing the real run.
struct ScratchBoard {
    /// Powers both on. `listener` gets the display's events, and must outlive this object.
    ScratchBoard(const Program& program, const BoardSetup& setup, const Settings& display,
                 const SwitchPins& wiring, Listener& listener)
        : board(program, setup, emulator, wiring) {
        emulator.addListener(board);
        emulator.addListener(listener);
        timeline.add(board);
        emulator.install(display);
    }

    Emulator emulator;
    Timeline timeline{emulator, Timeline::Stops::WhereNeeded};
    Board board;
};

} // namespace serialglow
