#include "app/window/tools/debugger/debugger_window.h"
#include "app/window/tools/tool.h"

namespace serialglow {
namespace {

/// Opens and closes the debugger's window, which is not even made until somebody asks for it.
class DebuggerTool final : public Tool {
public:
    DebuggerTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        toggle_ = shell.addToggle(Menu::Run,
                                  {"debugger", "Debu&gger", QString("Ctrl+D"),
                                   "Step through the program, forwards and backwards", Icon::Debug},
                                  [this](bool on) { on ? open() : close(); });
        toggle_->setIconText("Debug");
        toggle_->setVisible(false);
        toggleInBar_ = shell.addToBar(buttonFor(toggle_));
        connect(&controller, &SessionController::updated, this, &DebuggerTool::apply);
        connect(&controller, &SessionController::jumpRequested, this, &DebuggerTool::follow);
    }

    // It holds the controller, and so must not outlive it as the other widgets do.
    ~DebuggerTool() override { delete window_; }

private:
    bool isOpen() const { return window_ != nullptr && window_->isVisible(); }

    void open() {
        if (window_ == nullptr) {
            window_ = new DebuggerWindow(shell_, controller_);
            connect(window_, &DebuggerWindow::breakpointsChanged, this, &DebuggerTool::inspect);
            connect(window_, &DebuggerWindow::closed, this, &DebuggerTool::leave);
        }
        if (!isOpen()) {
            wasRunning_ = !controller_.status().paused;
            window_->show();
            inspect();
        }
        toggle_->setChecked(true);
        window_->setWindowState(window_->windowState() & ~Qt::WindowMinimized);
        window_->raise();
        window_->activateWindow();
    }

    void close() {
        if (isOpen())
            window_->close();
    }

    void inspect() {
        controller_.post(
            [choice = isOpen() ? std::optional(window_->breakpoints()) : std::nullopt](Session& session) {
                session.withBoard(
                    [&](SimulatedTarget& board) { board.setInspection(choice ? &*choice : nullptr); });
            });
    }

    /// A user who clicked a digit by accident gets a running display back.
    void leave() {
        const auto& machine = controller_.status().board.machine;
        toggle_->setChecked(false);
        controller_.post([resumes = wasRunning_ && machine && !machine->isRemote](Session& session) {
            session.withBoard([](SimulatedTarget& board) { board.setInspection(nullptr); });
            if (resumes)
                session.stepper().setPaused(false);
        });
    }

    void apply(const Update& update) {
        toggle_->setVisible(update.status.simulates);
        toggleInBar_->setVisible(update.status.simulates);
        if (!isOpen())
            return;
        if (!update.status.simulates) {
            wasRunning_ = false;
            return close();
        }
        const bool wasInspected = std::exchange(isInspected_, update.status.board.machine != nullptr);
        if (!isInspected_ && (wasInspected || update.restarted)) // Another program, on a link of its own.
            inspect();
        window_->apply(update);
    }

    void follow(const JumpTarget& target) {
        const std::optional<TrafficRow> shown = controller_.past();
        open();
        window_->follow(target, shown ? std::optional(shown->at) : std::nullopt);
        controller_.backToLive();
    }

    QAction* toggle_ = nullptr;
    QAction* toggleInBar_ = nullptr;
    DebuggerWindow* window_ = nullptr;
    bool wasRunning_ = false;
    bool isInspected_ = false;
};

} // namespace

void addDebuggerTool(Shell& shell, SessionController& controller) {
    new DebuggerTool(shell, controller);
}

} // namespace serialglow
