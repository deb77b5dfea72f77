#pragma once

#include "app/session/simulated_target.h"

namespace serialglow {

/// How far a scenario has come.
struct PlaybackProgress {
    std::int64_t line = 0;
    std::int64_t lineCount = 0;         ///< 0 if that is not known.
    std::optional<Duration> duration{}; ///< Of the whole, if that is known.
    std::size_t check = 0;              ///< From 0.
    std::size_t checkCount = 0;

    bool operator==(const PlaybackProgress&) const = default;
};

/// All about a session that is not a step of its emulator.
struct SessionStatus {
    enum class Playback : std::uint8_t { None, Running, Finished };

    LinkStatus link;
    BoardStatus board{};
    Playback playback = Playback::None;
    QString playbackTitle;
    PlaybackProgress progress{};
    bool simulates = false;  ///< The link's far end lives in the emulator's time.
    bool hasProgram = false; ///< Even one that stands aside for a scenario.
    bool paused = false;
    double speed = 1;
    QString recording;     ///< The file, while one is being written.
    QString trace{};       ///< The VCD file, likewise.
    bool isInPast = false; ///< Time has gone back, and has yet to come as far as it was.

    bool operator==(const SessionStatus&) const = default;
};

/// Called on the session's thread.
class SessionObserver : public Listener {
public:
    /// After each batch of steps, once their replies have been sent.
    virtual void onBatchDone(const SessionStatus& status, const Emulator& emulator) = 0;
    virtual void onNotice(const Notice& notice) = 0;
};

} // namespace serialglow
