#include "app/window/status/status_tool.h"

#include "app/window/status/status_strip.h"

namespace serialglow {

void addStatusTool(Shell& shell, SessionController& controller) {
    auto* strip = new StatusStrip;
    shell.window().setStatusBar(strip);
    QObject::connect(&controller, &SessionController::updated, strip, &StatusStrip::apply);
}

} // namespace serialglow
