#include "app/window/main_window.h"

#include "app/window/shell/appearance_menu.h"
#include "app/window/tools/tool.h"

#include <QApplication>
#include <QImageReader>

namespace serialglow {

MainWindow::MainWindow() {
    QImageReader icon(":/serialglow.png", "png");
    icon.setAutoDetectImageFormat(false); // Otherwise Qt loads the plug-ins of all picture formats.
    QApplication::setWindowIcon(QPixmap::fromImage(icon.read()));
    QApplication::setDesktopFileName("serialglow");
    // Their order is that of the menus, the bars and the Tab key.
    for (const auto addTool :
         {addLessonTool,   addFilesTool,   addDisplayTool,   addLinksTool,    addRecordingTool,
          addSoundTool,    addWelcomeTool, addMessagesTool,  addBoardTool,    addTrafficTool,
          addProblemsTool, addChecksTool,  addTransportTool, addDebuggerTool, addSendTool,
          addSettingsTool, addExportTool,  addStatusTool,    addPresentTool,  addHelpTool})
        addTool(shell_, controller_);
    addAppearanceMenu(shell_);
    shell_.menu(Shell::Menu::File).addSeparator();
    shell_.addCommand(Shell::Menu::File, {"quit", "&Quit", QString("Ctrl+Q"), "Close SerialGlow"}, [this] {
        close();
        QApplication::closeAllWindows();
    });
    shell_.restoreLayout();
}

} // namespace serialglow
