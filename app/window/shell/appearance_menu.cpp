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
                             shell.preferences().value("view/light").toBool(),
                             shell.preferences().value("view/outlines").toBool()});
    };
    QObject::connect(colours, &QActionGroup::triggered, &shell, [&shell, colours, apply](QAction* action) {
        shell.preferences().setValue("view/colour", colours->actions().indexOf(action));
        apply();
    });
    QAction* light = shell.addToggle(
        Shell::Menu::View, {"light", "&Light look", QString("Ctrl+L"), "Dark on white, for a bright room"},
        [](bool) {});
    QAction* outlines = shell.addToggle(
        Shell::Menu::View, {"outlines", "&Outlines for print", {}, "Draw the display as dark lines on white"},
        [](bool) {});
    // Outlines need the white ground of the light look.
    const auto choose = [&shell, light, outlines, apply](bool isLight, bool hasOutlines) {
        light->setChecked(isLight);
        outlines->setChecked(isLight && hasOutlines);
        shell.preferences().setValue("view/light", isLight);
        shell.preferences().setValue("view/outlines", outlines->isChecked());
        apply();
    };
    QObject::connect(light, &QAction::triggered, &shell, [choose](bool on) { choose(on, false); });
    QObject::connect(outlines, &QAction::triggered, &shell, [choose](bool on) { choose(true, on); });
    light->setChecked(shell.preferences().value("view/light").toBool());
    outlines->setChecked(shell.preferences().value("view/outlines").toBool());
    colours->actions()
        .value(shell.preferences().value("view/colour").toInt(), colours->actions().first())
        ->setChecked(true);
    apply();
}

} // namespace serialglow
