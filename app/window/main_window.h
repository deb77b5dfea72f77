#pragma once

#include "app/window/controller/session_controller.h"
#include "app/window/shell/shell.h"

namespace serialglow {

/// Puts the shell, the controller and the tools together.
class MainWindow final : public QMainWindow {
public:
    MainWindow();

    /// Throws InputError or LinkError for what the command line asked for.
    void start(const RunOptions& options) { controller_.start(options); }
    /// Opens a file as if it had been dropped on the window.
    void open(const QString& path) { controller_.openFile(path); }

private:
    Preferences preferences_;
    SessionController controller_{preferences_};
    // It comes last, because it owns the tools, and they use the other members.
    Shell shell_{*this, preferences_};
};

} // namespace serialglow
