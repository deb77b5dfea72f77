#pragma once

#include "app/window/shell/shell.h"
#include "app/window/tools/debugger/debug_commands.h"
#include "app/window/tools/debugger/debugger_messages.h"
#include "app/window/tools/debugger/press_list.h"
#include "app/window/tools/debugger/timeline_bar.h"
#include "widgets/face_view.h"

#include <QTabWidget>

#include <atomic>

namespace serialglow {

/// The debugger has its own window, because it gives many of the main window's keys another meaning. On a
/// laptop it hides the main window, so it has a display and a board of its own. It shows the MachineView from
/// the session's status.
class DebuggerWindow final : public QMainWindow {
    Q_OBJECT

public:
    DebuggerWindow(Shell& shell, SessionController& controller);

    const BreakpointChoice& breakpoints() const { return code_->breakpoints(); }
    void apply(const Update& update);
    /// `shownAt` is the moment that the display shows, if that is not the present.
    void follow(const JumpTarget& target, std::optional<Instant> shownAt = {});

Q_SIGNALS:
    void breakpointsChanged();
    void closed();

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    using View = std::shared_ptr<const MachineView>;

    void layOut();
    void addStateTabs();
    void addPressTab();
    void clearSelection() const;
    void adopt(const View& view);
    void goTo(Instant time);
    void showFace();
    void showMoments();
    void showMachine();
    void showState();
    void nameLastWrite();
    MachineState stateOf(const MachineView& view) const { return {view.chip, view.shadow, *symbolizer_}; }
    /// Null while the presses are shown.
    StateTree* tree() const { return dynamic_cast<StateTree*>(tabs_->currentWidget()); }

    Shell& shell_;
    SessionController& controller_;
    CodePane* code_ = new CodePane;
    DebugCommands* commands_;
    QLabel* headline_ = plainLabel("debugHeadline", true);
    DebuggerMessages* messages_ = new DebuggerMessages(controller_);
    FaceView* face_ = new FaceView;
    QTabWidget* tabs_ = new QTabWidget;
    PressList* presses_ = new PressList;
    TimelineBar* timeline_ = new TimelineBar;
    QTimer refresh_;

    View view_;
    View stop_;       // The view at the latest stop.
    View stopBefore_; // The view at the stop before. Changes since then are highlighted.
    // The first view of this program. It keeps alive the flash that the symbolizer refers to.
    View firstView_;
    std::unique_ptr<const Symbolizer> symbolizer_;
    /// Dragging the slider asks for moments faster than they can be reached, so only the newest request is
    /// carried out.
    std::shared_ptr<std::atomic<int>> newestSeek_ = std::make_shared<std::atomic<int>>(0);
};

} // namespace serialglow
