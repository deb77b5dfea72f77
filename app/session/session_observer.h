#pragma once

#include "app/session/simulated_target.h"

namespace serialglow {

/// How far a scenario has come.
struct PlaybackProgress {
    /// From 0 to 1, at that time since its start. Empty if the scenario's length is not known.
    std::optional<double> shareAt(Duration age) const {
        if (duration && *duration > 0s)
            return std::min(1.0, std::chrono::duration<double>(age) / *duration);
        if (lineCount == 0)
            return std::nullopt;
        return static_cast<double>(std::max<std::int64_t>(line - 1, 0)) / static_cast<double>(lineCount);
    }

    std::int64_t line = 0;
    std::int64_t lineCount = 0;         ///< 0 if that is not known.
    std::optional<Duration> duration{}; ///< The length of the whole scenario, if that is known.
    std::size_t check = 0;              ///< From 0.
    std::size_t checkCount = 0;
    std::int64_t caption = 0; ///< The number of the latest caption, from 1.
    bool hasCaptions = false;

    bool operator==(const PlaybackProgress&) const = default;
};

/// The state of a session, apart from the display's events.
struct SessionStatus {
    enum class Playback : std::uint8_t { None, Running, Finished };

    LinkStatus link;
    BoardStatus board{};
    Playback playback = Playback::None;
    QString playbackTitle;
    PlaybackProgress progress{};
    bool simulates = false;  ///< A simulated board is running.
    bool hasProgram = false; ///< There is a simulated board, even if it is detached.
    bool paused = false;
    double speed = 1;
    QString recording;     ///< The path of the scenario that is being recorded, or empty.
    QString trace{};       ///< The path of the VCD file that is being written, or empty.
    bool isInPast = false; ///< The user has rewound, and time has not yet caught up.

    bool operator==(const SessionStatus&) const = default;
};

/// Its functions are called on the session's thread.
class SessionObserver : public Listener {
public:
    /// Called after each batch of events, once their replies have been sent.
    virtual void onBatchDone(const SessionStatus& status, const Emulator& emulator) = 0;
    virtual void onNotice(const Notice& notice) = 0;
};

} // namespace serialglow
