#pragma once

#include <cstdint>

namespace serialglow {

/// What has become of a program since the last reset.
enum class RunState : std::uint8_t {
    Runs,
    Stopped, ///< The program has ended, or sleeps with nothing to wake it.
    Crashed,
    RunsAfterCrash, ///< The chip continues after some crashes, and the watchdog can restart it.
};

} // namespace serialglow
