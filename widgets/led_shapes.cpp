#include "widgets/led_shapes.h"

#include <QFont>
#include <QFontMetricsF>
#include <QTransform>

namespace serialglow::led {
namespace {

constexpr qreal digitWidth = 54;
constexpr qreal halfStroke = 5.6;
constexpr qreal segmentGap = 1.3;
constexpr qreal slant = 0.1;

/// Leans the top to the right, leaving the baseline in place.
QPainterPath slanted(const QPainterPath& upright) {
    return QTransform(1, 0, -slant, 1, slant * digitHeight, 0).map(upright);
}

/// A bar with pointed ends, between two junctions of the figure 8.
QPainterPath bar(QPointF from, QPointF to) {
    const QPointF along = (to - from) / (to - from).manhattanLength();
    const QPointF across = QPointF(-along.y(), along.x()) * halfStroke;
    from += along * segmentGap;
    to -= along * segmentGap;
    const QPointF taper = along * halfStroke;
    QPainterPath path;
    path.addPolygon(QPolygonF(
        {from, from + taper + across, to - taper + across, to, to - taper - across, from + taper - across}));
    path.closeSubpath();
    return slanted(path);
}

QPainterPath disc(QPointF centre, qreal radius) {
    QPainterPath path;
    path.addEllipse(centre, radius, radius);
    return path;
}

QPainterPath loudspeaker() {
    QPainterPath path;
    path.addPolygon(QPolygonF({{0, 4}, {3.5, 4}, {8.5, 0}, {8.5, 13}, {3.5, 9}, {0, 9}}));
    path.closeSubpath();
    QPainterPathStroker pen;
    pen.setWidth(1.4);
    pen.setCapStyle(Qt::RoundCap);
    for (const qreal radius : {4.5, 8.0}) {
        const QRectF circle(8 - radius, 6.5 - radius, 2 * radius, 2 * radius);
        QPainterPath wave;
        wave.arcMoveTo(circle, -45);
        wave.arcTo(circle, -45, 90);
        path.addPath(pen.createStroke(wave));
    }
    path.setFillRule(Qt::WindingFill);
    return path;
}

} // namespace

QPainterPath segmentShape(Segment segment) {
    constexpr qreal left = halfStroke;
    constexpr qreal right = digitWidth - halfStroke;
    constexpr qreal top = halfStroke;
    constexpr qreal middle = digitHeight / 2;
    constexpr qreal bottom = digitHeight - halfStroke;
    switch (segment) {
    case Segment::A:
        return bar({left, top}, {right, top});
    case Segment::B:
        return bar({right, top}, {right, middle});
    case Segment::C:
        return bar({right, middle}, {right, bottom});
    case Segment::D:
        return bar({left, bottom}, {right, bottom});
    case Segment::E:
        return bar({left, middle}, {left, bottom});
    case Segment::F:
        return bar({left, top}, {left, middle});
    case Segment::G:
        return bar({left, middle}, {right, middle});
    case Segment::Point:
        break;
    }
    return disc({digitWidth + 11, bottom}, halfStroke);
}

QPainterPath colonShape() {
    QPainterPath path;
    for (const qreal y : {31.0, 69.0})
        path.addPath(disc({slant * (digitHeight - y), y}, halfStroke));
    return path;
}

QPainterPath lampShape(const Lamp& lamp) {
    switch (lamp.style) {
    case LampStyle::Word:
        return lettering(lamp.label, lampHeight);
    case LampStyle::Buzzer: {
        QPainterPath path = loudspeaker();
        path.addPath(lettering(lamp.label, lampHeight).translated(22, 0));
        return path;
    }
    default:
        return disc({lampHeight / 2, lampHeight / 2}, lampHeight / 2);
    }
}

QPainterPath lettering(const std::string& text, qreal height) {
    QFont font;
    font.setPixelSize(100); // Large, so that hinting does not distort the outline.
    font.setBold(true);
    font.setLetterSpacing(QFont::PercentageSpacing, 106);
    const qreal capitals = std::max(1.0, QFontMetricsF(font).capHeight());
    QPainterPath path;
    path.setFillRule(Qt::WindingFill);
    path.addText(0, capitals, font, QString::fromStdString(text));
    return QTransform::fromScale(height / capitals, height / capitals).map(path);
}

} // namespace serialglow::led
