#pragma once

#include "core/debug/data_use.h"
#include "core/emulator/emulator.h"

namespace serialglow {

/// Why a debugger has stopped time.
struct Halt {
    enum class Reason : std::uint8_t {
        Paused,
        Arrived, ///< The stop condition was reached.
        Breakpoint,
        Watchpoint,
        Crashed,
        Searching, ///< A backward search has not finished yet.
        Beginning, ///< A search has reached the start of the history without a hit.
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
