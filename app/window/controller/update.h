#pragma once

#include "app/session/session_observer.h"
#include "app/simulation/machine_view.h"
#include "app/window/controller/traffic_row.h"
#include "core/base/warning_count.h"

namespace serialglow {

/// The state that stays valid from one update to the next.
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
    std::optional<Instant> rewoundTo; ///< The present time, while the user has rewound.
};

/// The newest state of the session, and what has happened since the last update.
struct Update : SessionView {
    bool restarted = false; ///< Earlier warnings are about another run.
    bool jumped = false;
    /// The events after this time in earlier updates will not happen now.
    std::optional<Instant> forkedAt;
    bool received = false;
    bool replied = false;
    /// Since the last warning, a power cycle or a command without a warning has changed the face.
    bool recovered = false;
    TrafficRows rows;
    WarningCounts warnings;
    std::vector<Repeats> repeats;
    std::vector<Notice> notices; ///< The last notice on each topic.
};

} // namespace serialglow
