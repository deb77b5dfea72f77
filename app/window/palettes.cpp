#include "app/window/palettes.h"

#include <QApplication>
#include <QPalette>
#include <QStyle>

namespace serialglow {

void applyPalette(bool light) {
    // The one style that follows a palette on every system.
    if (QApplication::style()->name() != "fusion")
        QApplication::setStyle("fusion");
    const auto pick = [&](QRgb onDark, QRgb onLight) { return QColor(light ? onLight : onDark); };
    QPalette palette(pick(0x383C44, 0xE8E8E8), pick(0x26292F, 0xF2F2F2));
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, pick(0xE4E6EA, 0x000000));
        palette.setColor(QPalette::Disabled, role, pick(0x7C818A, 0x8A8A8A));
    }
    palette.setColor(QPalette::Base, pick(0x1B1D22, 0xFFFFFF));
    palette.setColor(QPalette::AlternateBase, pick(0x22252B, 0xF4F4F4));
    palette.setColor(QPalette::PlaceholderText, pick(0x9AA0AA, 0x505050));
    palette.setColor(QPalette::Highlight, pick(0x2F6FB8, 0x0050C0));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, pick(0x70B8FF, 0x0040C0));
    QApplication::setPalette(palette);
}

} // namespace serialglow
