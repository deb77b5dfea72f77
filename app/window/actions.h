#pragma once

#include <QAction>
#include <QActionGroup>

class QMainWindow;
class QMenu;

namespace serialglow {

/// Every command of the window, with its menu, shortcut and tooltip. What they do is up to MainWindow.
struct Actions {
    explicit Actions(QMainWindow& window);

    QAction* openScenario = nullptr;
    QAction* openFirmware = nullptr;
    QAction* openProject = nullptr;
    QAction* record = nullptr;
    QAction* saveTraffic = nullptr;
    QAction* savePicture = nullptr;
    QAction* copyPicture = nullptr;
    QAction* quit = nullptr;

    QActionGroup* displays = nullptr; ///< In the catalog's order.
    QAction* powerCycle = nullptr;
    QAction* mute = nullptr;

    QAction* demo = nullptr;
    QAction* exampleFirmware = nullptr;
    QAction* pause = nullptr;
    QAction* step = nullptr;
    QAction* restart = nullptr;
    QAction* loop = nullptr;
    QAction* stop = nullptr;

    QMenu* viewMenu = nullptr;
    QActionGroup* colours = nullptr; ///< The display's own, then in the order of LedColour.
    QAction* light = nullptr;
    QAction* present = nullptr;
    QAction* leave = nullptr; ///< Escape: back to live, or out of full screen.

    QAction* protocolHelp = nullptr;
    QAction* windowHelp = nullptr;
    QAction* about = nullptr;
};

} // namespace serialglow
