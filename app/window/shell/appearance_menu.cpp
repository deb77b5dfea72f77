#include "app/window/shell/appearance_menu.h"

#include <QActionGroup>

namespace serialglow {

void addAppearanceMenu(Shell& shell) {
    QMenu* menu = shell.menu(Shell::Menu::View).addMenu("LED &colour");
    auto* colours = new QActionGroup(menu);
    colours->setObjectName("colours");
    for (const char* colour : {"The display's &own", "&Red", "&Green", "&Amber", "&Blue"})
        colours->addAction(menu->addAction(colour))->setCheckable(true);

    const auto apply = [&shell, colours] {
        const qsizetype colour = colours->actions().indexOf(colours->checkedAction());
        shell.setAppearance({colour > 0 ? std::optional(static_cast<LedColour>(colour - 1)) : std::nullopt,
                             shell.preferences().value("view/light").toBool()});
    };
    QObject::connect(colours, &QActionGroup::triggered, &shell, [&shell, colours, apply](QAction* action) {
        shell.preferences().setValue("view/colour", colours->actions().indexOf(action));
        apply();
    });
    QAction* light = shell.addToggle(
        Shell::Menu::View, {"light", "&Light look", QString("Ctrl+L"), "Dark on white, for a projector"},
        [&shell, apply](bool on) {
            shell.preferences().setValue("view/light", on);
            apply();
        });
    light->setChecked(shell.preferences().value("view/light").toBool());
    colours->actions()
        .value(shell.preferences().value("view/colour").toInt(), colours->actions().first())
        ->setChecked(true);
    apply();
}

} // namespace serialglow
