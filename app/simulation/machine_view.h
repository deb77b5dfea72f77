#pragma once

#include "app/simulation/firmware_choice.h"
#include "core/avr/chip.h"
#include "core/debug/halt.h"
#include "core/debug/presses.h"

namespace serialglow {

/// A copy of a board's internal state, which any thread may read.
struct MachineView {
    std::shared_ptr<const OpenedProgram> program;
    avr::Chip chip;
    avr::ShadowMemory shadow;
    std::optional<Halt> halt;
    std::optional<SentByte> sent;
    /// The warning that the user went to. It is cleared at the next move.
    std::optional<Warning> warning;
    Instant start; ///< The time that users see as 0.
    Instant begin; ///< The start of the history.
    Instant now;
    Instant end;
    avr::Cycle cycles = 0;   ///< The cycles since `start`.
    std::uint64_t moves = 0; ///< Counts the user's requests that have finished.
    bool isRemote = false;   ///< GDB controls the board.
    std::vector<TimedMove> buttonMoves{};
};

} // namespace serialglow
