#pragma once

#include "core/base/instant.h"

#include <cstdint>
#include <string>

namespace serialglow {

/// A fault that is aimed at one byte on the line.
struct Fault {
    enum class Kind : std::uint8_t { Drop, Double, Replace, Delay, PowerCycle, Unplug };
    /// A reply is a byte from the display, and a byte is one to it.
    enum class Side : std::uint8_t { Reply, Byte };

    /// "replace reply"
    std::string name() const;
    /// As a scenario writes it: "fault replace reply 2 with 3F".
    std::string text() const;

    Kind kind = Kind::Drop;
    Side side = Side::Reply;
    std::int64_t position = 1; ///< Counted from when the fault is armed. 1 is the next byte.
    std::uint8_t value = 0;    ///< For Replace.
    Duration delay{};          ///< For Delay.
    std::int64_t line = 0;     ///< The line of the scenario that has armed it.
    bool isExplored = false;   ///< --explore has armed it, and not the scenario.
};

/// What has happened to a byte on its way.
enum class FaultMark : std::uint8_t {
    None,
    Lost,
    Held,
    Late,
    Doubled,
    Replaced,
    PowerCycled,
    Unplugged,
    Injected,
    Echoed,
};

/// "lost", "late" and so on. Empty for None.
const char* nameOf(FaultMark mark);

} // namespace serialglow
