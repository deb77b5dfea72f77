#include "app/window/actions.h"

#include "app/window/controls.h"
#include "core/catalog.h"

#include <QMainWindow>
#include <QMenuBar>

namespace serialglow {
namespace {

QAction* addCommand(QMainWindow& window, QMenu* menu, const char* name, const QString& text,
                    const QKeySequence& keys, const QString& purpose) {
    auto* action = new QAction(text, &window);
    action->setObjectName(name);
    action->setShortcut(keys);
    action->setToolTip(keys.isEmpty() ? purpose
                                      : purpose + " (" + keys.toString(QKeySequence::NativeText) + ")");
    window.addAction(action); // The shortcut must work while a presentation hides the menu bar.
    if (menu != nullptr)
        menu->addAction(action);
    return action;
}

QAction* checkable(QAction* action) {
    action->setCheckable(true);
    return action;
}

} // namespace

Actions::Actions(QMainWindow& window)
    : displays(new QActionGroup(&window)), colours(new QActionGroup(&window)) {
    QMenu* menu = nullptr;
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys,
                         const QString& purpose) {
        return addCommand(window, menu, name, text, keys, purpose);
    };
    leave = add("leave", "Back to live", Qt::Key_Escape, "Show the display as it is now");

    menu = window.menuBar()->addMenu("&File");
    openScenario = add("openScenario", "&Open scenario or capture...", QKeySequence::Open,
                       "Play a scenario, a recording, or a log of bytes");
    openFirmware =
        add("openFirmware", "Run &firmware...", QString("Ctrl+Shift+O"), "Simulate an ATmega32 program");
    openProject =
        add("openProject", "Run project fol&der...", {}, "Simulate the ATmega32 program in a folder");
    menu->addSeparator();
    record = checkable(
        add("record", "&Record...", QString("Ctrl+R"), "Restart the display and record it to a scenario"));
    saveTraffic = add("saveTraffic", "&Save traffic as scenario...", QKeySequence::Save,
                      "Save the traffic as a scenario");
    saveTraffic->setIconText("Save");
    savePicture =
        add("savePicture", "Save &picture...", QString("Ctrl+Shift+S"), "Save the display as a PNG file");
    copyPicture =
        add("copyPicture", "&Copy picture", QString("Ctrl+Shift+C"), "Copy the display as a picture");
    menu->addSeparator();
    quit = add("quit", "&Quit", QString("Ctrl+Q"), "Close SerialGlow");

    menu = window.menuBar()->addMenu("&Display");
    for (int number = 1; const DisplaySpec& spec : catalog()) {
        const QString keys = number <= 9 ? QString("Ctrl+%1").arg(number) : QString();
        displays->addAction(checkable(add("", toQt(spec.title), keys, toQt(spec.summary))));
        ++number;
    }
    menu->addSeparator();
    powerCycle = add("powerCycle", "&Power-cycle", QString("Ctrl+P"), "Switch the display off and on again");
    mute = checkable(add("mute", "&Mute", QString("Ctrl+M"), "Silence the buzzer; its lamp still lights"));

    menu = window.menuBar()->addMenu("&Run");
    demo = add("demo", "&Demo", Qt::Key_F5, "Play a demo that teaches this display's protocol");
    exampleFirmware = add("exampleFirmware", "&Example firmware", QString("Shift+F5"),
                          "Run the example alarm clock on a simulated ATmega32");
    menu->addSeparator();
    pause = checkable(add("pause", "&Pause", Qt::Key_F6, "Stop time, or let it run again"));
    step = add("step", "S&tep", Qt::Key_F7, "Run on to the next byte");
    restart = add("restart", "&Reset", Qt::Key_F8, "Start again from the beginning");
    loop = checkable(add("loop", "&Loop", {}, "Play the scenario again when it ends"));
    stop = add("stop", "&Stop", Qt::Key_F9, "End the scenario and go back to the link");

    menu = viewMenu = window.menuBar()->addMenu("&View");
    menu->addSeparator();
    QMenu* colourMenu = menu->addMenu("LED &colour");
    for (const char* colour : {"The display's &own", "&Red", "&Green", "&Amber", "&Blue"})
        colours->addAction(checkable(colourMenu->addAction(colour)));
    colours->setObjectName("colours");
    light = checkable(add("light", "&Light look", QString("Ctrl+L"), "Dark on white, for a projector"));
    present = checkable(add("present", "&Full screen", Qt::Key_F11, "Show only the display"));

    menu = window.menuBar()->addMenu("&Help");
    protocolHelp =
        add("protocolHelp", "This display's &protocol", Qt::Key_F1, "Read how to drive this display");
    windowHelp = add("windowHelp", "Using the &window", {}, "Read about the window and its keys");
    about = add("about", "&About SerialGlow", {}, "The version");
}

} // namespace serialglow
