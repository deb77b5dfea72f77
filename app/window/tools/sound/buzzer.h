#pragma once

#include "app/window/tools/sound/tone.h"
#include "core/emulator/face.h"

#include <functional>

namespace serialglow {

/// Sounds while a face has a lit buzzer. It lives on the window's thread, so it cannot delay a reply.
class Buzzer {
public:
    /// `open` is called on first use: a display that never buzzes never touches the sound system.
    explicit Buzzer(std::function<std::unique_ptr<Tone>()> open = openTone) : open_(std::move(open)) {}

    void follow(const Face& face);
    void setMuted(bool muted);
    /// The buzzer is silent while paused, so that a teacher can talk about a frame.
    void setPaused(bool paused) { paused_ = paused; }

private:
    void refresh();

    std::function<std::unique_ptr<Tone>()> open_;
    std::unique_ptr<Tone> tone_;
    bool lit_ = false;
    bool muted_ = false;
    bool paused_ = false;
    bool sounding_ = false;
};

} // namespace serialglow
