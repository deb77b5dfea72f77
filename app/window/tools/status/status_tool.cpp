#include "app/window/tools/status/status_strip.h"
#include "app/window/tools/tool.h"

namespace serialglow {

void addStatusTool(Shell& shell, SessionController& controller) {
    auto* strip = new StatusStrip;
    shell.window().setStatusBar(strip);
    QObject::connect(&controller, &SessionController::updated, strip, &StatusStrip::apply);
    const auto showState = [strip, &controller] {
        strip->showState(controller.status(), controller.failedBuild() != nullptr);
    };
    QObject::connect(&controller, &SessionController::updated, strip, showState);
    QObject::connect(&controller, &SessionController::programChanged, strip, showState);
}

} // namespace serialglow
