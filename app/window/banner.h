#pragma once

#include "app/window/controls.h"

#include <QFrame>

namespace serialglow {

/// A tinted strip with a message and one button. It is hidden while it has no message.
class Banner final : public QFrame {
public:
    Banner(const char* name, const QColor& tint, QToolButton* button) : label_(plainLabel(name, true)) {
        setObjectName("banner");
        setStyleSheet(
            QString("#banner { background: rgba(%1, %2, %3, 45); border: 1px solid %4; border-radius: 4px; }")
                .arg(tint.red())
                .arg(tint.green())
                .arg(tint.blue())
                .arg(tint.name()));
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

private:
    QLabel* label_;
};

} // namespace serialglow
