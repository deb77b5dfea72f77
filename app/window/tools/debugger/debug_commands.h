#pragma once

#include "app/simulation/debug_control.h"
#include "app/simulation/machine_view.h"
#include "app/window/controller/session_controller.h"
#include "app/window/tools/debugger/code_pane.h"
#include "app/window/tools/debugger/state_tree.h"

#include <QMainWindow>

namespace serialglow {

/// The debugger's menus, bar and keys. With Shift, each key goes backwards.
class DebugCommands final : public QObject {
public:
    DebugCommands(QMainWindow& window, SessionController& controller, CodePane& code);

    /// Runs `work` on the session's thread.
    void move(const std::function<void(DebugControl&)>& work);
    void showView(const MachineView& view);
    void setLastWriteOf(const std::optional<StateTree::Choice>& value);

    QAction* action(const char* name) const { return window_.findChild<QAction*>(name); }

private:
    QAction* add(QMenu& menu, const QString& name, const QString& text, const QKeySequence& keys,
                 const std::function<void()>& work);
    void addMoves(QMenu& menu, Direction direction);
    void addBar();

    QMainWindow& window_;
    SessionController& controller_;
    CodePane& code_;
    QComboBox* granularity_ =
        makeCombo("stepGranularity", "How far a step goes", {"By line", "By instruction"});
    QList<QAction*> moves_;
    QAction* pause_ = nullptr;
    QAction* lastWrite_ = nullptr;
    std::optional<StateTree::Choice> lastWriteOf_;
    bool isRemote_ = false;
};

} // namespace serialglow
