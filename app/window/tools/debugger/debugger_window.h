#pragma once

#include "app/window/common/banner.h"
#include "app/window/shell/shell.h"
#include "app/window/tools/debugger/debug_commands.h"
#include "app/window/tools/debugger/timeline_bar.h"
#include "widgets/face_view.h"

#include <QTabWidget>

#include <atomic>

namespace serialglow {

/// The debugger has its own window, because code and state would leave no room for the display. It shows the
/// MachineView from the session's status.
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
    void adopt(const View& view);
    void goTo(Instant time);
    void showFace();
    void showWarnings();
    void showMachine();
    void showState();
    void nameLastWrite();
    MachineState stateOf(const MachineView& view) const { return {view.chip, view.shadow, *symbolizer_}; }
    StateTree& tree() const { return static_cast<StateTree&>(*tabs_->currentWidget()); }

    Shell& shell_;
    SessionController& controller_;
    CodePane* code_ = new CodePane;
    DebugCommands* commands_;
    QLabel* headline_ = plainLabel("debugHeadline", true);
    Banner* notice_ = new Banner("debugNotice", nullptr);
    FaceView* face_ = new FaceView;
    QTabWidget* tabs_ = new QTabWidget;
    TimelineBar* timeline_ = new TimelineBar;
    QTimer refresh_;

    View view_;
    View stop_;       // The view at the latest stop.
    View stopBefore_; // The view at the stop before. Changes since then are highlighted.
    // The first view of this program. It keeps alive the flash that the symbolizer refers to.
    View firstView_;
    std::unique_ptr<const Symbolizer> symbolizer_;
    std::map<Notice::Topic, QString> notices_;
    /// Dragging the slider asks for moments faster than they can be reached, so only the newest request is
    /// carried out.
    std::shared_ptr<std::atomic<int>> newestSeek_ = std::make_shared<std::atomic<int>>(0);
};

} // namespace serialglow
