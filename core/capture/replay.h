#pragma once

#include "core/capture/capture.h"
#include "core/emulator/emulator.h"

#include <functional>

namespace serialglow {

/// The result of comparing a display's replies with those in a log.
struct ReplyVerdict {
    bool same = true;
    std::string text;
};

/// Sends a capture to a display that has just been installed, starting when the display is ready. A byte
/// without a time is sent as early as the display's timing rules allow. Returns nothing for a one-way log.
std::optional<ReplyVerdict> replay(const Capture& capture, Emulator& emulator,
                                   const std::function<void()>& afterBurst = {});

} // namespace serialglow
