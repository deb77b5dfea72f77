#include "app/window/settings/settings_tool.h"

#include "app/window/settings/settings_panel.h"

namespace serialglow {

void addSettingsTool(Shell& shell, SessionController& controller) {
    auto* panel = new SettingsPanel;
    shell.addDock({"showSettings", "Settings", QString("Ctrl+,"), "The display's jumpers and line format"},
                  panel, Qt::RightDockWidgetArea);
    QObject::connect(&controller, &SessionController::settingsChanged, panel, &SettingsPanel::showSettings);
    QObject::connect(panel, &SettingsPanel::changed, &controller, &SessionController::changeSetting);
}

} // namespace serialglow
