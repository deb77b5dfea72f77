#include "app/window/main_window.h"

#include "app/window/board/board_tool.h"
#include "app/window/debugger/debugger_tool.h"
#include "app/window/display/display_tool.h"
#include "app/window/display/picture_tool.h"
#include "app/window/files/files_tool.h"
#include "app/window/help/help_tool.h"
#include "app/window/links/links_tool.h"
#include "app/window/messages/messages_tool.h"
#include "app/window/present/present_tool.h"
#include "app/window/recording/recording_tool.h"
#include "app/window/send/send_tool.h"
#include "app/window/settings/settings_tool.h"
#include "app/window/shell/appearance_menu.h"
#include "app/window/sound/sound_tool.h"
#include "app/window/status/status_tool.h"
#include "app/window/traffic/traffic_tool.h"
#include "app/window/transport/transport_tool.h"
#include "app/window/warnings/warnings_tool.h"
#include "app/window/welcome/welcome_tool.h"

#include <QApplication>

namespace serialglow {

MainWindow::MainWindow() {
    QApplication::setWindowIcon(QIcon(":/serialglow.png"));
    QApplication::setDesktopFileName("serialglow");
    // Their order is that of the menus, the bars and the Tab key.
    for (const auto addTool :
         {addFilesTool, addDisplayTool, addLinksTool, addWelcomeTool, addMessagesTool, addBoardTool,
          addTransportTool, addDebuggerTool, addRecordingTool, addSoundTool, addTrafficTool, addWarningsTool,
          addSendTool, addSettingsTool, addPictureTool, addStatusTool, addPresentTool, addHelpTool})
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
