#pragma once

#include <QPainter>
#include <QWidget>

namespace serialglow {

/// A small round lamp.
class StatusLed final : public QWidget {
public:
    StatusLed(QString name, QRgb colour) : name_(std::move(name)), colour_(colour) {
        setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
        setAccessibleName(name_ + " off");
    }

    QSize sizeHint() const override { return {fontMetrics().height(), fontMetrics().height()}; }

    void setLit(bool lit) {
        if (std::exchange(isLit_, lit) == lit)
            return;
        setAccessibleName(name_ + (lit ? " on" : " off"));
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
        painter.setPen(Qt::NoPen);
        painter.setBrush(isLit_ ? QColor(colour_) : palette().color(QPalette::Mid));
        painter.drawEllipse(QRectF(rect()).adjusted(3, 3, -3, -3));
    }

private:
    QString name_;
    QRgb colour_;
    bool isLit_ = false;
};

} // namespace serialglow
