#include "app/window/tools/debugger/debug_commands.h"

#include <QMenuBar>
#include <QToolBar>

namespace serialglow {

DebugCommands::DebugCommands(QMainWindow& window, SessionController& controller, CodePane& code)
    : QObject(&window), window_(window), controller_(controller), code_(code) {
    QMenu& general = *window.menuBar()->addMenu("&Debugger");
    pause_ = add(general, "debugPause", "&Pause", Qt::Key_F6,
                 [this] { controller_.post([](Session& session) { session.stepper().setPaused(true); }); });
    add(general, "debugGranularity", "Step by &line or by instruction", QString("Ctrl+I"), [this] {
        if (granularity_->isEnabled())
            granularity_->setCurrentIndex(1 - granularity_->currentIndex());
    });
    moves_ << add(general, "debugRestart", "&Reset, and stop at the first instruction", QString("Ctrl+R"),
                  [this] {
                      controller_.post([](Session& session) {
                          session.stepper().setPaused(true);
                          session.restart();
                      });
                  });
    general.addSeparator();
    add(general, "toggleBreakpoint", "Set or clear a &breakpoint", Qt::Key_F9,
        [this] { code_.toggleBreakpointAtCursor(); });
    add(general, "clearBreakpoints", "Clear &all breakpoints", QString("Ctrl+Shift+F9"),
        [this] { code_.clearBreakpoints(); });
    general.addSeparator();
    add(general, "closeDebugger", "&Close", {}, [this] {
        window_.close();
    })->setShortcuts({QString("Ctrl+D"), QString("Ctrl+W")});

    addMoves(*window.menuBar()->addMenu("&Forward"), Direction::Forward);
    QMenu& backward = *window.menuBar()->addMenu("&Backward");
    addMoves(backward, Direction::Backward);
    backward.addSeparator();
    lastWrite_ = add(backward, "lastWrite", "Back to the last &write", Qt::Key_F3, [this] {
        if (lastWriteOf_)
            move([value = *lastWriteOf_](DebugControl& control) {
                control.backToLastWrite(value.bytes, value.name);
            });
    });
    addBar();
}

QAction* DebugCommands::add(QMenu& menu, const QString& name, const QString& text, const QKeySequence& keys,
                            const std::function<void()>& work) {
    QAction* action = menu.addAction(text, keys, this, work);
    action->setObjectName(name);
    action->setToolTip(action->iconText() + " (" + keys.toString(QKeySequence::NativeText) + ")");
    return action;
}

void DebugCommands::addMoves(QMenu& menu, Direction direction) {
    const bool isBack = direction == Direction::Backward;
    const auto addMove = [&](const char* name, const char* onward, const char* back, Qt::Key key, Icon icon,
                             const std::function<void()>& work) {
        QAction* action = add(menu, (isBack ? "back" : "forward") + QString(name), isBack ? back : onward,
                              QKeyCombination(isBack ? Qt::ShiftModifier : Qt::NoModifier, key), work);
        action->setIconText(name);
        action->setIcon(iconOf(icon, isBack ? Facing::Backward : Facing::Forward));
        moves_ << action;
    };
    const auto runningTo = [this, direction](const StopCondition& stopCondition) {
        return [this, direction, stopCondition] {
            move([=](DebugControl& control) { control.run(direction, stopCondition); });
        };
    };
    const auto stepping = [this, direction](StepKind kind) {
        return [this, direction, kind] {
            const StepGranularity granularity =
                granularity_->currentIndex() == 0 ? StepGranularity::Line : StepGranularity::Instruction;
            move([=](DebugControl& control) { control.step(direction, kind, granularity); });
        };
    };
    addMove("Run", "&Run", "&Run back to a breakpoint", Qt::Key_F5, Icon::Play, runningTo({}));
    addMove("Into", "Step &into", "Step back &into", Qt::Key_F11, Icon::StepInto, stepping(StepKind::Into));
    addMove("Over", "Step &over", "Step back &over", Qt::Key_F10, Icon::StepOver, stepping(StepKind::Over));
    addMove("Out", "Step o&ut", "Step back o&ut", Qt::Key_F12, Icon::StepOut, stepping(StepKind::Out));
    addMove("Cursor", "Run to the &cursor", "Run back to the &cursor", Qt::Key_F4, Icon::None,
            [this, runningTo] {
                controller_.tryRequest([&] { runningTo({.instructions = code_.instructionsAtCursor()})(); });
            });
    addMove("Byte", "Run to the next &byte", "Run back to the last &byte", Qt::Key_F7, Icon::Next,
            runningTo({.arrival = StopCondition::Arrival::Byte}));
    addMove("Frame", "Run to the next &frame", "Run back to the last &frame", Qt::Key_F8, Icon::Skip,
            runningTo({.arrival = StopCondition::Arrival::Frame}));
}

void DebugCommands::addBar() {
    QToolBar* bar = window_.addToolBar("Steps");
    bar->setObjectName("debugBar");
    bar->setMovable(false);
    pause_->setIcon(iconOf(Icon::Pause));
    lastWrite_->setIcon(iconOf(Icon::LastWrite));
    const auto addButton = [&](const char* name, QToolButton* (*makeButton)(QAction*)) {
        QToolButton* button = makeButton(action(name));
        button->setAutoRaise(true);
        button->setAccessibleName(action(name)->text().remove('&'));
        bar->addWidget(button);
    };
    for (const char* name : {"forwardRun", "debugPause", "forwardInto", "forwardOver", "forwardOut"})
        addButton(name, buttonFor);
    bar->addSeparator();
    bar->addWidget(new QLabel(" Back: "));
    for (const char* name : {"backRun", "backInto", "backOver", "backOut"})
        addButton(name, iconButtonFor);
    bar->addSeparator();
    bar->addWidget(granularity_);
}

void DebugCommands::move(const std::function<void(DebugControl&)>& work) {
    controller_.backToLive();
    controller_.post([work](Session& session) {
        session.withBoard([&](SimulatedTarget& board) { work(board.debug()); });
    });
}

void DebugCommands::showView(const MachineView& view) {
    isRemote_ = view.isRemote;
    for (QAction* each : std::as_const(moves_))
        each->setEnabled(!isRemote_);
    pause_->setEnabled(!view.halt || view.halt->reason == Halt::Reason::Searching);
    const bool hasLines = view.program->required().debug.firstFile() != nullptr;
    if (granularity_->isEnabled() != hasLines) {
        granularity_->setEnabled(hasLines);
        granularity_->setCurrentIndex(hasLines ? 0 : 1);
    }
}

void DebugCommands::setLastWriteOf(const std::optional<StateTree::Choice>& value) {
    constexpr int longestName = 28;
    lastWriteOf_ = value;
    lastWrite_->setEnabled(value && !isRemote_);
    lastWrite_->setIconText("Last write" + (value ? " of " + plainEntry(value->name.left(longestName)) : ""));
    lastWrite_->setToolTip("Go back to the instruction that last wrote this. Select a register or a byte to "
                           "ask about that (F3)");
}

} // namespace serialglow
