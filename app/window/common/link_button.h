#pragma once

#include <QPainter>
#include <QToolButton>

namespace serialglow {

/// A button that looks like a link. A text that is too long is shortened at its start.
class LinkButton final : public QToolButton {
public:
    explicit LinkButton(const char* name) {
        setObjectName(name);
        setCursor(Qt::PointingHandCursor);
        setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    }

    QSize sizeHint() const override { return fontMetrics().size(Qt::TextShowMnemonic, text()) + QSize(4, 2); }
    QSize minimumSizeHint() const override { return sizeHint().boundedTo({60, QWIDGETSIZE_MAX}); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        QFont underlined = font();
        underlined.setUnderline(true);
        painter.setFont(underlined);
        painter.setPen(palette().color(QPalette::Link));
        painter.drawText(rect().adjusted(1, 0, 0, 0), Qt::AlignVCenter | Qt::TextShowMnemonic,
                         fontMetrics().elidedText(text(), Qt::ElideLeft, width(), Qt::TextShowMnemonic));
        if (hasFocus())
            painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
};

} // namespace serialglow
