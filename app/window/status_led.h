#pragma once

#include <QPainter>
#include <QWidget>

namespace serialglow {

/// A small round lamp.
class StatusLed final : public QWidget {
public:
    explicit StatusLed(QRgb colour) : colour_(colour) {
        const int size = fontMetrics().height();
        setFixedSize(size, size);
        setAccessibleName("off");
    }

    bool isLit() const { return lit_; }

    void setLit(bool lit) {
        if (std::exchange(lit_, lit) == lit)
            return;
        setAccessibleName(lit ? "on" : "off");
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
        painter.setBrush(lit_ ? QColor(colour_) : palette().color(QPalette::Base));
        painter.drawEllipse(QRectF(rect()).adjusted(2, 2, -2, -2));
    }

private:
    QRgb colour_;
    bool lit_ = false;
};

} // namespace serialglow
