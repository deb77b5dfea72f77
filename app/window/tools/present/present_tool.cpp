#include "app/window/tools/present/byte_detail_view.h"
#include "app/window/tools/tool.h"

namespace serialglow {
namespace {

class PresentTool final : public Tool {
public:
    PresentTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        shell.menu(Menu::View).addSeparator();
        present_ = shell.addToggle(
            Menu::View, {"present", "&Present", Qt::Key_F11, "Fill the screen, and explain a byte at a time"},
            [this](bool on) { shell_.setPresenting(on); });
        addControls();
        shell.centralArea().place(CentralArea::Region::ByteDetail, byteDetail_);
        shell.centralArea().place(CentralArea::Region::Controls, controls_);
        follow(false);
        connect(&shell, &Shell::presentingChanged, this, &PresentTool::follow);
        connect(&shell, &Shell::appearanceChanged, this, &PresentTool::refresh);
        connect(&controller, &SessionController::updated, this, &PresentTool::apply);
        connect(&controller, &SessionController::pastChanged, this, &PresentTool::followPast);
        connect(&shell.centralArea(), &CentralArea::rescaled, this,
                [this] { byteDetail_->setFixedHeight(shell_.centralArea().height() * 38 / 100); });
    }

private:
    /// The keys work only in the central area, so that a tool which is opened over a presentation keeps its
    /// own keys.
    QAction* addKeys(const Shell::Command& command, const QList<QKeySequence>& others,
                     const std::function<void()>& work) {
        QAction* action = shell_.addCommand(Menu::None, command, work);
        action->setShortcuts(QList{command.keys} + others);
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        shell_.window().removeAction(action);
        shell_.centralArea().addAction(action);
        actions_ << action;
        return action;
    }

    void addControls() {
        // Remotes send one of these pairs, and B or a full stop for their third button.
        QAction* back = addKeys({"presentBack", "Back", Qt::Key_PageUp, "The byte before"},
                                {Qt::Key_Left, Qt::Key_Up, Qt::Key_Backspace}, [this] { stepBack(); });
        QAction* next =
            addKeys({"presentNext", "Next", Qt::Key_PageDown, "The next byte"},
                    {Qt::Key_Right, Qt::Key_Down, Qt::Key_Return, Qt::Key_Enter}, [this] { stepForward(); });
        // Space belongs to a button that has the focus.
        addKeys({"presentSpace", "Next", Qt::Key_Space, "The next byte"}, {}, [this] {
            stepForward();
        })->setShortcutContext(Qt::WidgetShortcut);
        addKeys({"presentRun", "Run", Qt::Key_B, "Run on, or pause"}, {Qt::Key_Period}, [this] {
            controller_.backToLive();
            controller_.post(
                [](Session& session) { session.stepper().setPaused(!session.stepper().isPaused()); });
        });
        showsBytes_ = shell_.addToggle(
            Menu::None,
            {"presentBytes", "Bytes", QString("Ctrl+B"), "Explain the bytes, or show only the display"},
            [this](bool on) {
                shell_.preferences().setValue("view/only-display", !on);
                refresh();
            });
        showsBytes_->setChecked(!shell_.preferences().value("view/only-display").toBool());
        QAction* leave =
            shell_.addCommand(Menu::None, {"presentLeave", "Leave", Qt::Key_Escape, "Go back to the window"},
                              [this] { shell_.setPresenting(false); });
        actions_ << showsBytes_ << leave;
        QHBoxLayout* row =
            rowOf({buttonFor(back), buttonFor(next), buttonFor(showsBytes_), buttonFor(leave)});
        row->setSpacing(3);
        row->setAlignment(Qt::AlignBottom | Qt::AlignRight);
        controls_->setLayout(row);
    }

    void follow(bool presenting) {
        present_->setChecked(presenting);
        for (QAction* action : std::as_const(actions_))
            action->setEnabled(presenting);
        controls_->setVisible(presenting);
        if (!presenting)
            controller_.backToLive();
        refresh();
    }

    void apply(const Update& update) {
        if (update.jumped)
            live_ = {};
        live_.append(update.rows);
        const bool hasResumed = std::exchange(wasPaused_, update.status.paused) && !update.status.paused;
        if (shell_.isPresenting() && (update.restarted || hasResumed))
            controller_.backToLive();
        refresh();
    }

    /// A real host cannot be paused, so the bytes are held as they were when the stepping began.
    void followPast() {
        if (!controller_.past())
            held_.reset();
        else if (!held_ && shell_.isPresenting())
            held_ = live_;
        refresh();
    }

    const ByteHistory& history() const { return held_ ? *held_ : live_; }
    int lastIndex() const { return static_cast<int>(history().bytes().size()) - 1; }
    int shownIndex() const {
        const std::optional<TrafficRow>& past = controller_.past();
        return past ? history().indexAt(*past) : lastIndex();
    }
    void showByte(int index) {
        controller_.showPast(TrafficRow(history().bytes()[static_cast<std::size_t>(index)].row));
    }
    bool ownsTime() const { return plays() || controller_.status().simulates; }

    void stepBack() {
        if (ownsTime())
            controller_.post([](Session& session) { session.stepper().setPaused(true); });
        if (const int index = shownIndex(); index > 0)
            showByte(index - 1);
    }

    void stepForward() {
        if (!controller_.past()) {
            if (ownsTime())
                controller_.post([](Session& session) { session.stepper().stepByte(); });
            else if (isUnused())
                controller_.playDemo(SessionController::StartMode::AtFirstByte);
        } else if (const int next = shownIndex() + 1;
                   next <= lastIndex() &&
                   history().bytes()[static_cast<std::size_t>(next)].row.serial != newestSerial()) {
            showByte(next);
        } else {
            controller_.backToLive();
        }
    }

    std::int64_t newestSerial() const { return live_.bytes().empty() ? 0 : live_.bytes().back().row.serial; }
    bool isUnused() const {
        return !ownsTime() && live_.bytes().empty() &&
               controller_.status().link.state != LinkStatus::State::Connected;
    }

    void refresh() {
        byteDetail_->setVisible(shell_.isPresenting() && showsBytes_->isChecked());
        if (byteDetail_->isHidden())
            return;
        const int index = shownIndex();
        if (index >= 0)
            byteDetail_->showByte(history(), index, lastIndex() - index,
                                  shell_.themeFor(controller_.settings().spec()));
        else if (controller_.past())
            byteDetail_->showAdvice("That byte is too old: the presentation no longer has it.");
        else if (isUnused())
            byteDetail_->showAdvice(
                "Page Down or → starts the demo, a byte at a time.\nPage Up or ← steps back.");
        else
            byteDetail_->showAdvice(ownsTime() ? "Page Down or → steps to the first byte."
                                               : "No byte has come yet.");
    }

    QAction* present_ = nullptr;
    QAction* showsBytes_ = nullptr;
    QList<QAction*> actions_;
    ByteDetailView* byteDetail_ = new ByteDetailView;
    QWidget* controls_ = new QWidget;
    ByteHistory live_;
    std::optional<ByteHistory> held_;
    bool wasPaused_ = false;
};

} // namespace

void addPresentTool(Shell& shell, SessionController& controller) {
    new PresentTool(shell, controller);
}

} // namespace serialglow
