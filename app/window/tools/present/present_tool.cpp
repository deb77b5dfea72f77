#include "app/window/tools/present/byte_detail_view.h"
#include "app/window/tools/tool.h"

namespace serialglow {
namespace {

class PresentTool final : public Tool {
public:
    PresentTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        shell.menu(Menu::View).addSeparator();
        present_ = shell.addToggle(Menu::View,
                                   {"present", "&Present", Qt::Key_F11,
                                    "Fill the screen, and explain a byte at a time", Icon::Present},
                                   [this](bool on) { shell_.setPresenting(on); });
        shell.addToBar(buttonFor(present_));
        addControls();
        shell.centralArea().place(CentralArea::Region::ByteDetail, byteDetail_);
        shell.centralArea().place(CentralArea::Region::Controls, controls_);
        follow(false);
        connect(&shell, &Shell::presentingChanged, this, &PresentTool::follow);
        connect(&shell, &Shell::appearanceChanged, this, &PresentTool::refresh);
        connect(&controller, &SessionController::updated, this, &PresentTool::apply);
        connect(&controller, &SessionController::pastChanged, this, &PresentTool::followPast);
        connect(&shell.centralArea(), &CentralArea::rescaled, this, &PresentTool::refresh);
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
        QAction* back = addKeys({"presentBack", "Back", Qt::Key_PageUp, "The step before"},
                                {Qt::Key_Left, Qt::Key_Up, Qt::Key_Backspace}, [this] { stepBack(); });
        QAction* next =
            addKeys({"presentNext", "Next", Qt::Key_PageDown, "The next step"},
                    {Qt::Key_Right, Qt::Key_Down, Qt::Key_Return, Qt::Key_Enter}, [this] { stepForward(); });
        // Space belongs to a button that has the focus.
        addKeys({"presentSpace", "Next", Qt::Key_Space, "The next step"}, {}, [this] {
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
        byCaption_ =
            addKeys({"presentByCaption", "By caption", Qt::Key_C, "Step a caption at a time, and not a byte"},
                    {}, [] {});
        byCaption_->setCheckable(true);
        back->setIcon(iconOf(Icon::Next, Facing::Backward));
        next->setIcon(iconOf(Icon::Next));
        actions_ << showsBytes_ << leave;
        auto* send = shell_.window().findChild<QAction*>("showSend"); // The top bar is hidden here.
        QHBoxLayout* row = rowOf({iconButtonFor(back), iconButtonFor(next), buttonFor(byCaption_),
                                  buttonFor(showsBytes_), buttonFor(send), buttonFor(leave)});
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
    int lastIndex() const { return static_cast<int>(history().rows().size()) - 1; }
    int shownIndex() const {
        const std::optional<TrafficRow>& past = controller_.past();
        return past ? history().indexAt(*past) : lastIndex();
    }
    void showByte(int index) {
        controller_.showPast(TrafficRow(history().at(index)), commandAround(history().rows(), index));
    }
    bool ownsTime() const { return plays() || controller_.status().simulates; }

    bool stepsByCaption() const {
        return byCaption_->isChecked() && controller_.status().progress.hasCaptions;
    }

    void stepBack() {
        if (stepsByCaption())
            return controller_.stepCaption(-1);
        if (ownsTime())
            controller_.post([](Session& session) { session.stepper().setPaused(true); });
        if (const int index = shownIndex(); index > 0)
            showByte(index - 1);
    }

    void stepForward() {
        if (stepsByCaption()) {
            controller_.stepCaption(1);
        } else if (byCaption_->isChecked() && isUnused()) {
            controller_.playDemo();
            controller_.post([](Session& session) { session.stepper().playCaption(1); });
        } else if (!controller_.past()) {
            if (ownsTime())
                controller_.post([](Session& session) { session.stepper().stepByte(); });
            else if (isUnused())
                controller_.playDemo(SessionController::StartMode::AtFirstByte);
        } else if (const int next = shownIndex() + 1;
                   next <= lastIndex() && history().at(next).serial != newestSerial()) {
            showByte(next);
        } else {
            controller_.backToLive();
        }
    }

    std::int64_t newestSerial() const { return live_.rows().empty() ? 0 : live_.rows().back().serial; }
    bool isUnused() const {
        return !ownsTime() && live_.rows().empty() &&
               controller_.status().link.state != LinkStatus::State::Connected;
    }

    void refresh() {
        byteDetail_->setVisible(shell_.isPresenting() && showsBytes_->isChecked());
        if (byteDetail_->isHidden())
            return;
        // A board takes some of the room.
        byteDetail_->setFixedHeight(shell_.centralArea().height() *
                                    (controller_.status().simulates ? 32 : 38) / 100);
        const int index = shownIndex();
        if (index >= 0)
            byteDetail_->showByte(history(), index, lastIndex() - index,
                                  shell_.themeFor(controller_.settings().spec()));
        else if (controller_.past())
            byteDetail_->showAdvice("That byte is too old: the presentation no longer has it.");
        else if (isUnused())
            byteDetail_->showAdvice("Page Down or → starts the demo, a byte at a time.\nPage Up or ← steps "
                                    "back. C changes to a caption at a time.");
        else
            byteDetail_->showAdvice(ownsTime() ? "Page Down or → steps to the first byte."
                                               : "No byte has come yet.");
    }

    QAction* present_ = nullptr;
    QAction* showsBytes_ = nullptr;
    QAction* byCaption_ = nullptr;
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
