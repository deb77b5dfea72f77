#include "app/window/tools/board/switch_button.h"

#include "app/window/common/controls.h"

#include <QMouseEvent>

namespace serialglow {

SwitchButton::SwitchButton(int number) {
    setText(QString("SW%1").arg(number));
    described(this, qPrintable(text()),
              QString("Hold with the mouse or the key %1. A right click latches it").arg(number));
    setCheckable(true);
    connect(this, &QToolButton::pressed, this, [this] { touch(isPressed_, true); });
    connect(this, &QToolButton::released, this, [this] { touch(isPressed_, false); });
}

void SwitchButton::set(bool& state, bool on) {
    const bool before = isHeld();
    state = on;
    if (isHeld() != before)
        Q_EMIT moved(isHeld());
}

void SwitchButton::touch(bool& input, bool down) {
    if (down && isLatching_)
        return set(isLatched_, !isLatched_);
    set(input, down);
    if (down)
        unlatch();
}

void SwitchButton::setLatching(bool latching) {
    isLatching_ = latching;
    if (!latching)
        unlatch();
}

void SwitchButton::setKeyDown(bool down) {
    touch(isKeyDown_, down);
}

void SwitchButton::release() {
    set(isKeyDown_, false);
    set(isPressed_, false);
}

void SwitchButton::unlatch() {
    set(isLatched_, false);
}

void SwitchButton::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton ||
        event->modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier))
        set(isLatched_, !isLatched_);
    else
        QToolButton::mousePressEvent(event);
}

} // namespace serialglow

#include "moc_switch_button.cpp"
