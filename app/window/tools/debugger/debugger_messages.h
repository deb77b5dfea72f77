#pragma once

#include "app/window/common/banner.h"
#include "app/window/controller/session_controller.h"

namespace serialglow {

/// The debugger's banners. The main window has them too, but it may be hidden behind the debugger.
class DebuggerMessages final : public QWidget {
public:
    explicit DebuggerMessages(SessionController& controller);

    /// It is shown until the next build. An empty text removes it.
    void showFailedCheck(const QString& text);

private:
    void take(const Notice& notice);

    Banner* build_ = new Banner("debugBuildFailure", nullptr);
    Banner* check_ = new Banner("debugFailedCheck", nullptr);
    Banner* notice_ = new Banner("debugNotice", nullptr);
    QTimer infoRead_;
};

} // namespace serialglow
