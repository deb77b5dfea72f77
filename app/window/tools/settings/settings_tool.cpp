#include "app/window/tools/settings/settings_panel.h"
#include "app/window/tools/tool.h"

namespace serialglow {

void addSettingsTool(Shell& shell, SessionController& controller) {
    auto* panel = new SettingsPanel;
    shell.addDock({"showSettings", "Settings", QString("Ctrl+,"), "The display's jumpers and line format",
                   Icon::Settings},
                  panel, Qt::RightDockWidgetArea);
    QObject::connect(&controller, &SessionController::settingsChanged, panel, &SettingsPanel::showSettings);
    QObject::connect(panel, &SettingsPanel::changed, &controller, &SessionController::changeSetting);
}

} // namespace serialglow
