#include "app/window/shell/look.h"

#include "app/window/shell/flat_style.h"

#include <QApplication>
#include <QPalette>
#include <QToolTip>

namespace serialglow {

void applyLook(bool light) {
    if (dynamic_cast<FlatStyle*>(QApplication::style()) == nullptr)
        QApplication::setStyle(new FlatStyle);
    QApplication::setAttribute(Qt::AA_DontShowIconsInMenus); // An icon would hide a toggle's check mark.
    const auto pick = [&](QRgb onDark, QRgb onLight) { return QColor(light ? onLight : onDark); };
    QPalette palette(pick(0x31353D, 0xFFFFFF), pick(0x23262C, 0xF1F2F4));
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, pick(0xE4E6EA, 0x15171A));
        palette.setColor(QPalette::Disabled, role, pick(0x747A84, 0x94989F));
    }
    palette.setColor(QPalette::Base, pick(0x1B1D22, 0xFFFFFF));
    palette.setColor(QPalette::AlternateBase, pick(0x22252B, 0xF4F5F7));
    palette.setColor(QPalette::ToolTipBase, pick(0x3A3F48, 0xFFFFFF));
    palette.setColor(QPalette::Mid,
                     pick(0x41464F, 0xC8CCD3)); // Every edge and dividing line has this colour.
    palette.setColor(QPalette::PlaceholderText, pick(0x9AA0AA, 0x555B64));
    palette.setColor(QPalette::Highlight, pick(0x2A72CC, 0x0B5CC9));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, pick(0x70B8FF, 0x0A4FB4));
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

} // namespace serialglow
