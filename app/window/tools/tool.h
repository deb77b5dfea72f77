#pragma once

#include "app/window/common/controls.h"
#include "app/window/controller/session_controller.h"
#include "app/window/shell/shell.h"

namespace serialglow {

/// A tool adds its widgets and actions to the shell, which owns it, and talks only to the controller. Its
/// widgets outlive both, and so hold neither.
class Tool : public QObject {
protected:
    using Menu = Shell::Menu;

    Tool(Shell& shell, SessionController& controller)
        : QObject(&shell), shell_(shell), controller_(controller) {}

    bool plays() const { return controller_.status().playback != SessionStatus::Playback::None; }

    Shell& shell_;
    SessionController& controller_;
};

} // namespace serialglow
