#include "app/window/tools/board/board_panel.h"

#include "app/window/common/controls.h"
#include "app/window/common/status_led.h"
#include "app/window/tools/board/switch_button.h"
#include "widgets/terminal_widget.h"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>

namespace serialglow {
namespace {

bool userIsTyping() {
    const QWidget* focus = QApplication::focusWidget();
    const auto* combo = qobject_cast<const QComboBox*>(focus);
    const auto* edit = qobject_cast<const QLineEdit*>(focus);
    return dynamic_cast<const TerminalWidget*>(focus) != nullptr ||
           (combo != nullptr && combo->isEditable()) || (edit != nullptr && !edit->isReadOnly());
}

} // namespace

BoardPanel::BoardPanel(QAction* latch) {
    setObjectName("boardPanel");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(0);
    grid->setHorizontalSpacing(2);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(switchCount + 2, 1);
    for (int number = 0; number < switchCount; ++number) {
        auto* button = new SwitchButton(number);
        const QString name = QString("LED%1").arg(number);
        auto* led = described(new StatusLed(name, 0x58E858), qPrintable(name),
                              QString("LED%1 lights while PB%1 is an output at 0").arg(number));
        connect(button, &SwitchButton::moved, this,
                [this, number](bool down) { Q_EMIT switched(number, down); });
        connect(latch, &QAction::toggled, button, &SwitchButton::setLatching);
        grid->addWidget(leds_[static_cast<std::size_t>(number)] = led, 0, number + 1, Qt::AlignCenter);
        grid->addWidget(switches_[static_cast<std::size_t>(number)] = button, 1, number + 1);
    }
    grid->addWidget(buttonFor(latch), 1, switchCount + 1);
}

void BoardPanel::showStatus(const BoardStatus& status) {
    for (std::size_t number = 0; number < leds_.size(); ++number) {
        leds_[number]->setDutyCycle(status.leds[number]);
        switches_[number]->setChecked(((status.switchesDown >> number) & 1) != 0);
    }
}

void BoardPanel::repeatHeldSwitches() {
    for (int number = 0; number < switchCount; ++number) {
        if (switches_[static_cast<std::size_t>(number)]->isHeld())
            Q_EMIT switched(number, true);
    }
}

void BoardPanel::release() {
    for (SwitchButton* button : switches_)
        button->release();
}

void BoardPanel::releaseAll() {
    release();
    for (SwitchButton* button : switches_)
        button->unlatch();
}

bool BoardPanel::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type != QEvent::WindowDeactivate && type != QEvent::KeyPress && type != QEvent::KeyRelease)
        return false;
    const auto* target = qobject_cast<QWidget*>(watched);
    if (!belongsTo(target, *window()))
        return false;
    if (type == QEvent::WindowDeactivate) {
        if (target->isWindow() && !belongsTo(QApplication::activeWindow(), *window()))
            release(); // The key's release will go to another window.
        return false;
    }
    const auto& key = static_cast<const QKeyEvent&>(*event);
    const int number = key.key() - Qt::Key_0;
    const bool down = type == QEvent::KeyPress;
    if (number < 0 || number >= switchCount ||
        (down && (userIsTyping() || key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))))
        return false;
    if (!key.isAutoRepeat())
        switches_[static_cast<std::size_t>(number)]->setKeyDown(down);
    return down;
}

void BoardPanel::showEvent(QShowEvent* /*event*/) {
    QCoreApplication::instance()->installEventFilter(this);
}

void BoardPanel::hideEvent(QHideEvent* event) {
    QCoreApplication::instance()->removeEventFilter(this);
    event->spontaneous() ? release() : releaseAll(); // A latch holds while the window is minimised.
}

} // namespace serialglow

#include "moc_board_panel.cpp"
