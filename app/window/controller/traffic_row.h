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
        ReplyLost,
        Start, ///< A display was put on the line and powered on.
        Event, ///< An action, or something that the display did by itself.
    };

    struct Extra {
        std::vector<Warning> warnings;
        std::string statement; ///< Of an action, as a scenario has it.
    };

    std::int64_t serial = 0; ///< No two rows have the same.
    Instant at;
    Duration age{}; ///< Since the last Start, which is how scenarios and a program's messages count too.
    Kind kind = Kind::Event;
    UartChar character;
    std::optional<Sender> sender;
    bool isReplay = false; ///< It has come before, as another row.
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
    bool warns() const { return extra && !extra->warnings.empty(); }
    /// "??" for a damaged character, and nothing for an event.
    QString byteText() const;
    std::string meaningText() const;
    /// "code: message", a line each.
    std::string warningText() const;
};

using TrafficRows = std::deque<TrafficRow>;

/// Bounds every list of rows. Each row may hold a face of its own, and three lists can be full at once.
constexpr std::size_t mostTrafficRows = 3000;

void dropOldest(TrafficRows& rows);

/// In seconds, to the microsecond.
QString ageText(Duration age);

/// Turns steps into rows.
class RowMaker {
public:
    void append(TrafficRows& rows, const DisplayEvent& event, const QString& caption);
    Instant start() const { return start_; }

private:
    std::int64_t serial_ = 0;
    Instant start_;
};

} // namespace serialglow
