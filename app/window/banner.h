#pragma once

#include "app/window/controls.h"

#include <QPainter>

namespace serialglow {

/// A tinted strip with a message and one button. It is hidden while it has no message.
class Banner final : public QWidget {
public:
    Banner(const char* name, QRgb tint, QToolButton* button) : tint_(tint), label_(plainLabel(name, true)) {
        label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
        setLayout(rowOf({label_, button}, label_));
        layout()->setContentsMargins(8, 4, 4, 4);
        hide();
    }

    void setMessage(const QString& text) {
        constexpr int longest = 600; // A scenario may hold a megabyte on one line.
        label_->setText(text.left(longest));
        setVisible(!text.isEmpty());
    }

protected:
    // Not a style sheet, under which the text would keep its colour when the look changes.
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(tint_);
        painter.setBrush(QColor(tint_.red(), tint_.green(), tint_.blue(), 45));
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    }

private:
    QColor tint_;
    QLabel* label_;
};

} // namespace serialglow
