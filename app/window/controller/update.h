#pragma once

#include "app/session/session_observer.h"
#include "app/simulation/machine_view.h"
#include "app/window/controller/traffic_row.h"
#include "core/base/warning_count.h"

namespace serialglow {

/// What lasts from one update to the next.
struct SessionView {
    /// The digit or cell to outline while time stands still.
    std::optional<FacePosition> mark() const {
        const MachineView* machine = status.board.machine.get();
        return machine != nullptr && machine->sent ? machine->sent->place
                                                   : (status.paused ? place : std::nullopt);
    }

    std::shared_ptr<const Face> face;
    std::shared_ptr<const Settings> settings;
    SessionStatus status;
    LazyMessage progress;
    std::optional<FacePosition> place; ///< What the last byte was about.
    QString caption;
    std::optional<Instant> rewoundTo; ///< The present, while it is in the past.
};

/// The newest state of the session, and what has happened since the last update.
struct Update : SessionView {
    bool restarted = false; ///< Earlier warnings are about another run.
    bool jumped = false;
    std::optional<Instant> forkedAt; ///< What earlier updates told of a later time will not happen now.
    bool received = false;
    bool replied = false;
    /// After the last warning, a command without one or a power cycle has changed the face.
    bool recovered = false;
    TrafficRows rows;
    WarningCounts warnings;
    std::vector<Repeats> repeats;
    std::vector<Notice> notices; ///< The last on each topic.
};

} // namespace serialglow
