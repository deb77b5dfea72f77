#include "app/window/shell/palettes.h"

#include <QApplication>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleOption>

namespace serialglow {
namespace {

/// Fusion, the one style that follows a palette on every system. Its dock buttons do not: in Qt 6.8 they are
/// dark on any ground, so they are drawn here in a grey that shows on both of ours.
class PaletteStyle final : public QProxyStyle {
public:
    PaletteStyle() : QProxyStyle("fusion") {}

    QIcon standardIcon(StandardPixmap icon, const QStyleOption* option,
                       const QWidget* widget) const override {
        if (icon != SP_TitleBarCloseButton && icon != SP_TitleBarNormalButton)
            return QProxyStyle::standardIcon(icon, option, widget);
        QPixmap picture(32, 32);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(QColor(0x868C96), 5));
        if (icon == SP_TitleBarCloseButton)
            painter.drawLines(QList<QLine>{{5, 5, 27, 27}, {5, 27, 27, 5}});
        else
            painter.drawRect(4, 4, 24, 24);
        painter.end();
        return picture;
    }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        // On a small screen each line of pixels is taken from the display.
        return metric == PM_ToolBarItemMargin ? 0 : QProxyStyle::pixelMetric(metric, option, widget);
    }

    /// Fusion shades a button that is on so faintly that nobody sees it.
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element != PE_PanelButtonTool || !option->state.testFlag(State_On))
            return QProxyStyle::drawPrimitive(element, option, painter, widget);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(option->state.testFlag(State_HasFocus) ? option->palette.color(QPalette::Text)
                                                               : QColor(Qt::transparent));
        painter->setBrush(option->palette.color(QPalette::Active, QPalette::Highlight));
        painter->drawRoundedRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
        painter->restore();
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option);
        if (element != CE_ToolButtonLabel || button == nullptr || !option->state.testFlag(State_On))
            return QProxyStyle::drawControl(element, option, painter, widget);
        QStyleOptionToolButton on = *button;
        on.palette.setColor(QPalette::ButtonText, on.palette.color(QPalette::HighlightedText));
        QProxyStyle::drawControl(element, &on, painter, widget);
    }
};

} // namespace

void applyPalette(bool light) {
    if (dynamic_cast<PaletteStyle*>(QApplication::style()) == nullptr)
        QApplication::setStyle(new PaletteStyle);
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
