#pragma once

#include "app/session/session_observer.h"
#include "app/window/controller/traffic_row.h"

namespace serialglow {

struct WarningCount {
    Warning latest;
    qint64 count = 0;
};

/// What lasts from one update to the next.
struct SessionView {
    std::shared_ptr<const Face> face;
    std::shared_ptr<const Settings> settings;
    SessionStatus status;
    Phrase progress;
    std::optional<Place> place; ///< What the last byte was about.
    QString caption;
};

/// The newest state of the session, and what has happened since the last update.
struct Update : SessionView {
    bool restarted = false; ///< Earlier warnings are about another run.
    bool received = false;
    bool replied = false;
    /// After the last warning, a command without one or a power cycle has changed the face.
    bool recovered = false;
    TrafficRows rows;
    std::vector<WarningCount> warnings; ///< In the order in which each first came.
    std::vector<Repeats> repeats;
    std::vector<Notice> notices; ///< The last on each topic.
};

} // namespace serialglow
