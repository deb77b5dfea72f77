#pragma once

#include "core/base/instant.h"
#include "core/emulator/action.h"

namespace serialglow {

struct TimedMove {
    Instant at;
    MoveButton move;
};

/// One press of a button, or several short ones in a row.
struct Presses {
    /// "SW0 pressed 12 times" or "SW1 held for 3 s".
    std::string text() const;

    bool operator==(const Presses&) const = default;

    Instant at;
    Button button;
    int count = 1;
    std::optional<Duration> held{}; ///< How long the first press lasted. Empty if the button is still down.
};

/// `moves` must be in the order of their times.
std::vector<Presses> pressesOf(const std::vector<TimedMove>& moves);

} // namespace serialglow
