#include "widgets/theme.h"

#include <QLinearGradient>
#include <QPainter>

#include <array>

namespace serialglow {
namespace {

/// In the order of LedColour.
QColor pick(LedColour colour, const std::array<QRgb, 4>& choices) {
    return choices[static_cast<std::size_t>(colour)];
}

void paintFasteners(QPainter& painter, const QRectF& outer, qreal frame, const QColor& ring,
                    const QColor& centre) {
    const QRectF corners = outer.adjusted(frame * 0.55, frame * 0.55, -frame * 0.55, -frame * 0.55);
    for (const QPointF& at :
         {corners.topLeft(), corners.topRight(), corners.bottomLeft(), corners.bottomRight()}) {
        painter.setBrush(ring);
        painter.drawEllipse(at, frame * 0.3, frame * 0.3);
        painter.setBrush(centre);
        painter.drawEllipse(at, frame * 0.17, frame * 0.17);
    }
}

} // namespace

QColor mixed(const QColor& from, const QColor& to, float share) {
    const auto between = [&](float a, float b) { return a + (b - a) * share; };
    return QColor::fromRgbF(between(from.redF(), to.redF()), between(from.greenF(), to.greenF()),
                            between(from.blueF(), to.blueF()));
}

QColor Theme::ground() const {
    return QColor::fromRgb(light ? 0xFFFFFF : 0x17191D);
}

QColor Theme::glass() const {
    return outlines ? QColor::fromRgb(0xFFFFFF) : mixed(QColor::fromRgb(0x050506), lit(), 0.025F);
}

QColor Theme::lit() const {
    return outlines ? pick(colour, {0xB00000, 0x005A14, 0x7A3E00, 0x0030B0})
                    : pick(colour, {0xFF3020, 0x38F558, 0xFFA816, 0x3C9CFF});
}

QColor Theme::unlit() const {
    if (showsUnlit)
        return mixed(glass(), letteringOnGlass(), 0.2F);
    return outlines ? QColor::fromRgb(0xF1F1F1) : mixed(mixed(glass(), Qt::white, 0.035F), lit(), 0.055F);
}

QColor Theme::lettering() const {
    return QColor::fromRgb(light ? 0x101010 : 0xC9CDD3);
}

QColor Theme::letteringOnGlass() const {
    return Theme{.light = outlines}.lettering();
}

QColor Theme::mark() const {
    return QColor::fromRgb(outlines ? 0xC000C0 : 0x5FE6FF);
}

QColor Theme::lcdGlass() const {
    return outlines ? QColor::fromRgb(0xFFFFFF) : pick(colour, {0xF08A78, 0xA6C84C, 0xF0B840, 0x2850E0});
}

QColor Theme::lcdInk() const {
    return outlines ? QColor::fromRgb(0x000000) : pick(colour, {0x2A0C08, 0x17260F, 0x2C1A04, 0xF0F6FF});
}

void paintHousing(QPainter& painter, const QRectF& outer, qreal frame, const Theme& theme) {
    if (theme.outlines) {
        painter.setPen(QPen(theme.lettering(), frame * 0.15));
        painter.setBrush(theme.glass());
        painter.drawRoundedRect(outer, frame, frame);
        return;
    }
    const auto fill = [&](QRgb top, QRgb bottom, qreal radius) {
        QLinearGradient shade(outer.topLeft(), outer.bottomLeft());
        shade.setColorAt(0, top);
        shade.setColorAt(1, bottom);
        painter.setPen(QPen(QColor(top).lighter(125), frame * 0.06));
        painter.setBrush(shade);
        painter.drawRoundedRect(outer, radius, radius);
        painter.setPen(Qt::NoPen);
    };
    qreal windowRadius = frame * 0.2;
    switch (theme.housing) {
    case Housing::RoundedCase:
        fill(0x3A3D44, 0x202227, frame * 2);
        windowRadius = frame * 1.1;
        break;
    case Housing::CircuitBoard:
        fill(0x16563A, 0x0E3F2A, frame * 0.4);
        paintFasteners(painter, outer, frame, QColor::fromRgb(0xC9A54A), theme.ground());
        break;
    case Housing::MetalCase:
        fill(0x6A7078, 0x3F444B, frame * 0.3);
        paintFasteners(painter, outer, frame, QColor::fromRgb(0x2B2E33), QColor::fromRgb(0x9AA1AA));
        break;
    }
    painter.setBrush(theme.glass());
    painter.drawRoundedRect(outer.adjusted(frame, frame, -frame, -frame), windowRadius, windowRadius);
}

} // namespace serialglow
