#include "app/window/common/seek_slider.h"

#include <QMouseEvent>
#include <QPainter>
#include <QStyle>

namespace serialglow {

SeekSlider::SeekSlider() : QSlider(Qt::Horizontal) {
    setRange(0, steps);
    setSingleStep(steps / 1000);
    setPageStep(steps / 20);
}

void SeekSlider::setMarks(std::vector<Mark> marks) {
    if (std::exchange(marks_, std::move(marks)) != marks_)
        update();
}

int SeekSlider::handleLength() const {
    return style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
}

void SeekSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        setSliderPosition(QStyle::sliderValueFromPosition(0, steps, event->pos().x() - handleLength() / 2,
                                                          width() - handleLength()));
    QSlider::mousePressEvent(event);
}

void SeekSlider::paintEvent(QPaintEvent* event) {
    QSlider::paintEvent(event);
    QPainter painter(this);
    for (const Mark& mark : marks_) {
        const int x = QStyle::sliderPositionFromValue(0, steps, mark.step, width() - handleLength());
        painter.fillRect(handleLength() / 2 + x - 1, 0, 2, height() / 4, QColor(mark.colour));
    }
}

} // namespace serialglow
