#include "app/window/tools/help/help_window.h"
#include "app/window/tools/tool.h"

#include <QMessageBox>

namespace serialglow {
namespace {

class HelpTool final : public Tool {
public:
    HelpTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        shell.addCommand(
            Menu::Help,
            {"protocolHelp", "This display's &protocol", Qt::Key_F1, "Read how to drive this display"},
            [this] { open(toQt(controller_.settings().spec().id)); });
        shell.addCommand(Menu::Help,
                         {"windowHelp", "Using the &window", {}, "Read about the window and its keys"},
                         [this] { open("window"); });
        shell.addCommand(
            Menu::Help,
            {"troubleshooting", "&Troubleshooting", {}, "What to do when something does not work"},
            [this] { open("troubleshooting"); });
        shell.addCommand(Menu::Help, {"about", "&About SerialGlow", {}, "The version"}, [this] {
            QMessageBox::about(&shell_.window(), "About SerialGlow",
                               "SerialGlow " SERIALGLOW_VERSION
                               "\nAn emulator of RS-232 displays, built with Qt.");
        });
    }

private:
    void open(const QString& page) {
        if (help_ == nullptr)
            help_ = new HelpWindow(&shell_.window());
        help_->open(page);
    }

    HelpWindow* help_ = nullptr;
};

} // namespace

void addHelpTool(Shell& shell, SessionController& controller) {
    new HelpTool(shell, controller);
}

} // namespace serialglow
