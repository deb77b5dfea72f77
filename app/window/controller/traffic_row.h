#pragma once

#include "core/emulator/emulator.h"

#include <QString>

#include <deque>
#include <memory>

namespace serialglow {

/// One line of the traffic history. Its text is put together only when it is shown.
struct TrafficRow {
    enum class Kind : std::uint8_t {
        Received,
        Replied,
        Start, ///< A display was put on the line and powered on.
        Event, ///< An action, or something that the display did by itself.
    };

    struct Extra {
        std::vector<Warning> warnings;
        std::string statement; ///< For an action: the action as a scenario would write it.
        std::string faults{};  ///< The aimed faults that have taken place, as statements.
    };

    std::int64_t serial = 0; ///< A number that is unique to this row.
    Instant at;
    /// The time since the last Start. Scenarios and a program's messages count from there too.
    Duration age{};
    Kind kind = Kind::Event;
    UartChar character;
    FaultMark mark = FaultMark::None;
    bool isFault = false;
    std::optional<UartChar> input; ///< See DisplayEvent::input.
    std::optional<Sender> sender;
    bool isCaption = false;
    bool isReplay = false; ///< An earlier row has already shown this event.
    bool beginsCommand = false;
    bool endsCommand = false;
    std::optional<FacePosition> place;
    LazyMessage meaning;
    BitLayout bitLayout;
    std::shared_ptr<const Face> face; ///< Shared with its neighbours while it does not change.
    std::shared_ptr<const Settings> settings;
    std::shared_ptr<const Extra> extra;
    QString caption;

    bool isByte() const { return kind < Kind::Start; }
    bool endsEarlierCommand() const {
        return kind == Kind::Start || (kind == Kind::Received && beginsCommand);
    }
    bool warns() const { return extra && !extra->warnings.empty(); }
    /// "??" for a damaged character, and nothing for an event.
    QString byteText() const;
    std::string meaningText() const;
    /// "code: message", a line each.
    std::string warningText() const;
};

using TrafficRows = std::deque<TrafficRow>;

/// The limit for every list of rows. Each row may hold its own face, and three lists can be full at once.
constexpr std::size_t mostTrafficRows = 3000;

void dropOldest(TrafficRows& rows);

/// The first 32 bytes of the command that the row at `index` belongs to.
std::vector<TrafficRow> commandAround(const TrafficRows& rows, std::size_t index);
/// Keeps `command` the latest command, as `more` rows arrive.
void extendCommand(std::vector<TrafficRow>& command, const TrafficRows& more);

/// In seconds, to the microsecond.
QString ageText(Duration age);

/// Turns display events into rows.
class RowMaker {
public:
    void append(TrafficRows& rows, const DisplayEvent& event, const QString& caption);
    Instant start() const { return start_; }

private:
    std::int64_t serial_ = 0;
    Instant start_;
};

} // namespace serialglow
