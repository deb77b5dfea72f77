#pragma once

#include "app/simulation/firmware_choice.h"
#include "core/avr/chip.h"
#include "core/debug/halt.h"

namespace serialglow {

/// A copy of the inside of a board, which any thread may read.
struct MachineView {
    std::shared_ptr<const OpenedProgram> program;
    avr::Chip chip;
    avr::ShadowMemory shadow;
    std::optional<Halt> halt;
    std::optional<SentByte> sent;
    std::optional<Warning> warning; ///< That the user has asked to go to, until the next move.
    Instant start;                  ///< Time 0 for people.
    Instant begin;                  ///< Of the history.
    Instant now;
    Instant end;
    avr::Cycle cycles = 0;   ///< Since the start.
    std::uint64_t moves = 0; ///< Counts the user's requests that are done with.
    bool isRemote = false;   ///< GDB has the say.
};

} // namespace serialglow
