#include "app/window/board_panel.h"

#include "app/window/controls.h"
#include "app/window/status_led.h"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>

namespace serialglow {
namespace {

bool userIsTyping() {
    const QWidget* focus = QApplication::focusWidget();
    const auto* combo = qobject_cast<const QComboBox*>(focus);
    const auto* edit = qobject_cast<const QLineEdit*>(focus);
    return (combo != nullptr && combo->isEditable()) || (edit != nullptr && !edit->isReadOnly());
}

} // namespace

BoardPanel::BoardPanel() {
    setObjectName("boardPanel");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(switchCount + 1, 1);
    for (int number = 0; number < switchCount; ++number) {
        const QString name = QString("SW%1").arg(number);
        auto* button = described(new QPushButton(name), qPrintable(name),
                                 QString("Hold with the mouse or the key %1").arg(number));
        auto* led = described(new StatusLed(0x58E858), qPrintable(QString("LED%1").arg(number)),
                              QString("LED%1 lights while PB%1 is an output at 0").arg(number));
        button->setMinimumWidth(fontMetrics().horizontalAdvance(name) + 16);
        connect(button, &QPushButton::pressed, this, [this, number] { Q_EMIT switched(number, true); });
        connect(button, &QPushButton::released, this, [this, number] { Q_EMIT switched(number, false); });
        connect(this, &BoardPanel::switched, button, [this, button, number](int which, bool down) {
            // The style's own sunken look is too faint to see from a key.
            QPalette held;
            if (down) {
                held.setColor(QPalette::Button, palette().color(QPalette::Highlight));
                held.setColor(QPalette::ButtonText, palette().color(QPalette::HighlightedText));
            }
            if (which == number)
                button->setPalette(held);
        });
        grid->addWidget(leds_[static_cast<std::size_t>(number)] = led, 0, number + 1, Qt::AlignCenter);
        grid->addWidget(switches_[static_cast<std::size_t>(number)] = button, 1, number + 1);
    }
}

void BoardPanel::setLeds(std::span<const std::uint8_t> percentages) {
    for (std::size_t number = 0; number < leds_.size(); ++number)
        leds_[number]->setDutyCycle(number < percentages.size() ? percentages[number] : 0);
}

void BoardPanel::setSwitch(int number, bool down) {
    QPushButton* button = switches_[static_cast<std::size_t>(number)];
    if (button->isDown() == down)
        return;
    button->setDown(down);
    Q_EMIT switched(number, down);
}

void BoardPanel::releaseAll() {
    for (int number = 0; number < switchCount; ++number)
        setSwitch(number, false);
}

bool BoardPanel::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::WindowDeactivate && watched == window())
        releaseAll(); // The key's release will go to another window.
    const auto* target = qobject_cast<QWidget*>(watched);
    if ((event->type() != QEvent::KeyPress && event->type() != QEvent::KeyRelease) || target == nullptr ||
        target->window() != window())
        return false;
    const auto& key = static_cast<const QKeyEvent&>(*event);
    const int number = key.key() - Qt::Key_0;
    const bool down = event->type() == QEvent::KeyPress;
    if (number < 0 || number >= switchCount ||
        (down && (userIsTyping() || key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))))
        return false;
    if (!key.isAutoRepeat())
        setSwitch(number, down);
    return down;
}

void BoardPanel::showEvent(QShowEvent* /*event*/) {
    QCoreApplication::instance()->installEventFilter(this);
}

void BoardPanel::hideEvent(QHideEvent* /*event*/) {
    QCoreApplication::instance()->removeEventFilter(this);
    releaseAll();
}

} // namespace serialglow
