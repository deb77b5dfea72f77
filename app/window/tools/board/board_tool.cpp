#include "app/window/tools/tool.h"
#include "app/window/views/board_panel.h"
#include "widgets/terminal_widget.h"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QRandomGenerator>

namespace serialglow {
namespace {

bool userIsTyping() {
    const QWidget* focus = QApplication::focusWidget();
    const auto* combo = qobject_cast<const QComboBox*>(focus);
    const auto* edit = qobject_cast<const QLineEdit*>(focus);
    return dynamic_cast<const TerminalWidget*>(focus) != nullptr ||
           (combo != nullptr && combo->isEditable()) || (edit != nullptr && !edit->isReadOnly());
}

class BoardTool final : public Tool {
public:
    BoardTool(Shell& shell, SessionController& controller) : Tool(shell, controller) {
        latch_ = shell.addToggle(Menu::None,
                                 {"latch", "Latch", QString("Ctrl+K"),
                                  "One press holds a switch down, and the next press releases it"},
                                 [this](bool on) { controller_.switches().setLatching(on); });
        bounce_ = shell.addToggle(
            Menu::None,
            {"bounce", "Bounce", {}, "Let the switches bounce, as real ones do. The program starts again"},
            [this](bool on) { changeBoard([on](BoardSetup& board) { board.bounce = on; }); });
        noise_ = shell.addToggle(Menu::None,
                                 {"noise",
                                  "Noise",
                                  {},
                                  "Power up with random values in the registers and RAM, as a real chip "
                                  "does. The program starts again"},
                                 [this](bool on) { setNoise(on); });
        addPanel();
        showParts();
        connect(&controller, &SessionController::updated, this, &BoardTool::apply);
        connect(&shell, &Shell::presentingChanged, this, &BoardTool::showParts);
    }

protected:
    /// While there is a board, the keys 0 to 7 hold its switches.
    bool eventFilter(QObject* watched, QEvent* event) override {
        const QEvent::Type type = event->type();
        if (type != QEvent::WindowDeactivate && type != QEvent::KeyPress && type != QEvent::KeyRelease)
            return false;
        const auto* target = qobject_cast<QWidget*>(watched);
        if (!belongsTo(target, shell_.window()))
            return false;
        if (type == QEvent::WindowDeactivate) {
            if (target->isWindow() && !belongsTo(QApplication::activeWindow(), shell_.window()))
                controller_.switches().release(); // The key's release will go to another window.
            return false;
        }
        const auto& key = static_cast<const QKeyEvent&>(*event);
        const int number = key.key() - Qt::Key_0;
        const bool down = type == QEvent::KeyPress;
        if (number < 0 || number >= switchCount ||
            (down && (userIsTyping() || key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))))
            return false;
        if (!key.isAutoRepeat())
            controller_.switches().touch(number, HeldSwitches::Input::Key, down);
        return down;
    }

private:
    void addPanel() {
        auto* column = new QVBoxLayout(options_);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(1);
        for (QAction* option : {latch_, bounce_, noise_}) {
            QToolButton* button = buttonFor(option);
            button->setSizePolicy(QSizePolicy::Preferred,
                                  QSizePolicy::Ignored); // The three share the board's height.
            column->addWidget(button);
        }
        QHBoxLayout* row = rowOf({new BoardPanel(controller_, ""), options_});
        row->insertStretch(0);
        row->addStretch();
        panel_->setLayout(row);
        shell_.centralArea().place(CentralArea::Region::Board, panel_);
    }

    void changeBoard(const std::function<void(BoardSetup&)>& change) {
        FirmwareChoice choice = std::get<FirmwareChoice>(controller_.link());
        change(choice.board);
        controller_.chooseLink(choice);
        shell_.centralArea().setFocus();
    }

    void setNoise(bool on) {
        const int seed = QRandomGenerator::global()->bounded(1, 10'000);
        changeBoard([&](BoardSetup& board) { board.noiseSeed = on ? std::optional(seed) : std::nullopt; });
        if (on)
            controller_.notifyInfo(
                QString("The board has powered up with random values, as with --noise %1").arg(seed));
    }

    void showParts() {
        const bool simulates = controller_.status().simulates;
        panel_->setVisible(simulates);
        options_->setVisible(!shell_.isPresenting());
        latch_->setEnabled(simulates);
    }

    void apply(const Update& update) {
        const bool simulates = update.status.simulates;
        HeldSwitches& switches = controller_.switches();
        if (std::exchange(hasBoard_, simulates) != simulates) {
            showParts();
            simulates ? qApp->installEventFilter(this) : qApp->removeEventFilter(this);
        }
        bounce_->setChecked(update.status.board.bounces);
        noise_->setChecked(update.status.board.hasNoise);
        // A latch that was forgotten must not decide a scenario's verdict.
        if (!simulates || (update.restarted && plays())) {
            switches.release();
            switches.unlatch();
        } else if (update.restarted) {
            switches.repeatHeld();
        }
    }

    QAction* latch_ = nullptr;
    QAction* bounce_ = nullptr;
    QAction* noise_ = nullptr;
    QWidget* panel_ = new QWidget;
    QWidget* options_ = new QWidget;
    bool hasBoard_ = false;
};

} // namespace

void addBoardTool(Shell& shell, SessionController& controller) {
    new BoardTool(shell, controller);
}

} // namespace serialglow
