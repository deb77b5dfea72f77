#pragma once

#include "core/capture/capture.h"
#include "core/emulator/emulator.h"

#include <functional>

namespace serialglow {

/// What came of holding a display's replies against those in a log.
struct ReplyVerdict {
    bool same = true;
    std::string text;
};

/// Gives a capture to a display that has just been installed, once that is ready for its first byte.
/// A byte without a time comes as early as the display's timing rules allow. Gives nothing for a one-way log.
std::optional<ReplyVerdict> replay(const Capture& capture, Emulator& emulator,
                                   const std::function<void()>& afterBurst = {});

} // namespace serialglow
