#include "app/window/warnings/warnings_tool.h"

#include "app/window/warnings/warning_list.h"

namespace serialglow {

void addWarningsTool(Shell& shell, SessionController& controller) {
    auto* list = new WarningList;
    QAction* toggle =
        shell.addDock({"showWarnings", "Warnings", QString("Ctrl+I"), "The mistakes seen so far"}, list,
                      Qt::RightDockWidgetArea);
    QObject::connect(
        &controller, &SessionController::updated, list, [&controller, list, toggle](const Update& update) {
            if (!update.restarted && update.warnings.empty() && update.repeats.empty())
                return;
            const std::vector<WarningLog::Entry>& entries = controller.warnings().entries();
            list->showEntries(entries);
            toggle->setIconText(entries.empty() ? "Warnings" : QString("Warnings (%1)").arg(entries.size()));
        });
}

} // namespace serialglow
