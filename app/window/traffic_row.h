#pragma once

#include "core/emulator.h"

#include <deque>
#include <memory>

namespace serialglow {

/// One line of the traffic history. Its text is put together only when it is shown.
struct TrafficRow {
    enum class Kind : std::uint8_t {
        Received,
        Replied,
        ReplyLost,
        Start, ///< A display was put on the line and powered on.
        Event, ///< An action, or something that the display did by itself.
    };

    struct Extra {
        std::vector<Warning> warnings;
        std::string statement; ///< Of an action, as a scenario has it.
    };

    Instant at;
    Kind kind = Kind::Event;
    Symbol symbol;
    std::optional<Place> place;
    Phrase meaning;
    std::shared_ptr<const Face> face; ///< Shared with its neighbours while it does not change.
    std::shared_ptr<const Settings> settings;
    std::shared_ptr<const Extra> extra;

    bool isByte() const { return kind < Kind::Start; }
    bool warns() const { return extra && !extra->warnings.empty(); }
    std::string meaningText() const;
    /// "code: message", a line each.
    std::string warningText() const;
};

using TrafficRows = std::deque<TrafficRow>;

/// Bounds every list of rows. Each row may hold a face of its own, and three lists can be full at once.
constexpr std::size_t mostTrafficRows = 3000;

void appendRows(TrafficRows& rows, const Step& step);
void dropOldest(TrafficRows& rows);

/// What the present display has received, as a scenario.
std::string scenarioOf(const TrafficRows& rows);

} // namespace serialglow
