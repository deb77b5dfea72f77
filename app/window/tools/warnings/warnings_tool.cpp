#include "app/window/tools/tool.h"
#include "app/window/tools/warnings/warning_list.h"

namespace serialglow {

void addWarningsTool(Shell& shell, SessionController& controller) {
    auto* list = new WarningList;
    QAction* toggle =
        shell.addDock({"showWarnings", "Warnings", QString("Ctrl+I"), "The mistakes seen so far"}, list,
                      Qt::RightDockWidgetArea);
    const auto follow = [&controller](const QModelIndex& index) {
        const std::vector<WarningLog::Entry>& entries = controller.warnings().entries();
        if (index.row() < std::ssize(entries))
            controller.follow(entries[static_cast<std::size_t>(index.row())].total);
    };
    QObject::connect(list, &QListWidget::clicked, &controller, follow);
    QObject::connect(list, &QListWidget::activated, &controller, follow);
    QObject::connect(
        &controller, &SessionController::updated, list, [&controller, list, toggle](const Update& update) {
            if (!update.restarted && !update.forkedAt && update.warnings.empty() && update.repeats.empty())
                return;
            const std::vector<WarningLog::Entry>& entries = controller.warnings().entries();
            list->showEntries(entries);
            toggle->setIconText(entries.empty() ? "Warnings" : QString("Warnings (%1)").arg(entries.size()));
        });
}

} // namespace serialglow
