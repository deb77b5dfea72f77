#pragma once

#include <QPainter>
#include <QWidget>

#include <cmath>

namespace serialglow {

/// A small round lamp.
class StatusLed final : public QWidget {
public:
    StatusLed(QString name, QRgb colour) : name_(std::move(name)), colour_(colour) {
        setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
        setAccessibleName(name_ + " off");
    }

    QSize sizeHint() const override { return {fontMetrics().height(), fontMetrics().height()}; }

    void setLit(bool lit) { setDutyCycle(lit ? 100 : 0); }

    void setDutyCycle(int percent) {
        if (std::exchange(percent_, percent) == percent)
            return;
        setAccessibleName(
            name_ + (percent == 0 ? " off" : (percent == 100 ? " on" : QString(" on at %1%").arg(percent))));
        update();
    }

    void setColour(QRgb colour) {
        if (std::exchange(colour_, colour) != colour)
            update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(palette().color(QPalette::PlaceholderText));
        // The eye sees a short duty cycle as much brighter than it is.
        QColor light(colour_);
        light.setAlphaF(std::sqrt(static_cast<float>(percent_) / 100));
        for (const QColor& layer : {palette().color(QPalette::Base), light}) {
            painter.setBrush(layer);
            painter.drawEllipse(QRectF(rect()).adjusted(2, 2, -2, -2));
        }
    }

private:
    QString name_;
    QRgb colour_;
    int percent_ = 0;
};

} // namespace serialglow
