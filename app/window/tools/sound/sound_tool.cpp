#include "app/window/tools/sound/buzzer.h"
#include "app/window/tools/tool.h"

namespace serialglow {

void addSoundTool(Shell& shell, SessionController& controller) {
    const auto buzzer = std::make_shared<Buzzer>();
    QAction* mute = shell.addToggle(
        Shell::Menu::Display,
        {"mute", "&Mute", QString("Ctrl+M"), "Silence the buzzer; its lamp still lights", Icon::Mute},
        [&shell, buzzer](bool muted) {
            shell.preferences().setValue("sound/muted", muted);
            buzzer->setMuted(muted);
        });
    mute->setChecked(shell.preferences().value("sound/muted").toBool());
    buzzer->setMuted(mute->isChecked());
    shell.addToBar(iconButtonFor(mute));
    shell.addSeparatorToBar();
    QObject::connect(&controller, &SessionController::updated, &shell, [buzzer](const Update& update) {
        buzzer->setPaused(update.status.paused);
        buzzer->follow(*update.face);
    });
}

} // namespace serialglow
