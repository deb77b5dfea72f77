#pragma once

#include "app/links/link.h"

namespace serialglow {

/// All about a session that is not a step of its emulator.
struct SessionStatus {
    enum class Playback : std::uint8_t { None, Running, Finished };

    LinkStatus link;
    Playback playback = Playback::None;
    QString playbackTitle;
    bool simulates = false; ///< The link's far end lives in the emulator's time.
    bool paused = false;
    double speed = 1;
    QString recording; ///< The file, while one is being written.

    bool operator==(const SessionStatus&) const = default;
};

/// Called on the session's thread.
class SessionObserver : public Listener {
public:
    /// After each batch of steps, once their replies have been sent.
    virtual void onSettled(const SessionStatus& status, const Emulator& emulator) = 0;
    /// Something that the user should know and that is no warning of the display. It may hold any character.
    virtual void onNotice(const QString& text) = 0;
};

} // namespace serialglow
