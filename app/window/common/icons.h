#pragma once

#include <QColor>
#include <QIcon>

namespace serialglow {

// clang-format off
enum class Icon : std::uint8_t {
    None,
    Power, Record, Mute, Demo, Chip, Check, Debug, Present,
    Traffic, Send, Settings,
    Play, Pause, Step, Reset, Loop, Stop, Skip, Next, Down,
    StepInto, StepOver, StepOut, LastWrite,
    Open, Plug, Edit, Close, Undock,
    Error, Warning, Hint, Passed, Waiting,
};
// clang-format on

enum class Facing : std::uint8_t { Forward, Backward };

/// The icon is painted at the size that is asked for. Without `colour` it has the colour of a button's text.
QIcon iconOf(Icon icon, Facing facing = Facing::Forward, const QColor& colour = {});

} // namespace serialglow
