#pragma once

#include "core/debug/data_use.h"
#include "core/emulator/emulator.h"

namespace serialglow {

/// Why a debugger has stopped time.
struct Halt {
    enum class Reason : std::uint8_t {
        Paused,
        Arrived, ///< At the goal.
        Breakpoint,
        Watchpoint,
        Crashed,
        Searching, ///< Backwards, and it has not finished.
        Beginning, ///< Of the history, where a search has ended in vain.
    };

    Reason reason = Reason::Paused;
    Watchpoint watch{};

    bool operator==(const Halt&) const = default;
};

struct SentByte {
    UartChar character;
    Sender sender = Sender::Other;
    LazyMessage meaning;
    std::optional<FacePosition> place;
};

} // namespace serialglow
