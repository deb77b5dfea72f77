#include "widgets/segment_widget.h"

#include <QHelpEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>

namespace serialglow {

bool SegmentWidget::sameShape(const Face& a, const Face& b) const {
    const auto sameDigit = [](const Digit& x, const Digit& y) {
        return x.hasPoint == y.hasPoint && (x.colonAfter == Colon::Absent) == (y.colonAfter == Colon::Absent);
    };
    const auto sameLamp = [](const Lamp& x, const Lamp& y) {
        return x.style == y.style && x.label == y.label;
    };
    return std::ranges::equal(a.panels, b.panels, [&](const SegmentPanel& x, const SegmentPanel& y) {
        return x.label == y.label && std::ranges::equal(x.digits, y.digits, sameDigit) &&
               std::ranges::equal(x.lamps, y.lamps, sameLamp);
    });
}

QRect SegmentWidget::changedSince(const Face& before) const {
    QRect area;
    for (const SegmentLayout::Light& light : layout_.lights) {
        const Sprite& sprite = sprites_[light.shape];
        if (light.isLit(face()) != light.isLit(before))
            area |= QRect(light.origin + sprite.offset, sprite.pixmap.size());
    }
    return area;
}

void SegmentWidget::layOut(QSize pixels) {
    layout_ = SegmentLayout(face(), pixels);
    sprites_.clear();
    if (layout_.lights.empty())
        return;
    for (const QPainterPath& shape : layout_.shapes)
        sprites_.push_back(makeSprite(shape));
}

qreal SegmentWidget::reachOfGlow() const {
    constexpr qreal glowInUnits = 8;
    return theme().outlines ? 1 : glowInUnits * layout_.scale;
}

void SegmentWidget::paintLight(QPainter& painter, const QPainterPath& shape) const {
    constexpr int glowLayers = 14;
    if (theme().outlines)
        return painter.fillPath(shape, theme().lit());
    // Faint strokes, ever closer together near the shape, add up to a soft halo.
    QColor halo = theme().lit();
    halo.setAlphaF(0.022F);
    for (int layer = 1; layer <= glowLayers; ++layer) {
        const qreal share = static_cast<qreal>(layer) / glowLayers;
        painter.strokePath(shape, QPen(halo, 2 * reachOfGlow() * share * (0.3 + 0.7 * share), Qt::SolidLine,
                                       Qt::RoundCap, Qt::RoundJoin));
    }
    // An LED is brightest over its chip.
    QRadialGradient body(0.5, 0.5, 0.65);
    body.setCoordinateMode(QGradient::ObjectMode);
    body.setColorAt(0, mixed(theme().lit(), QColor(0xFFF4D8), 0.3F));
    body.setColorAt(1, theme().lit());
    painter.fillPath(shape, body);
}

SegmentWidget::Sprite SegmentWidget::makeSprite(const QPainterPath& shape) const {
    const qreal reach = reachOfGlow();
    const QRect bounds = shape.boundingRect().adjusted(-reach, -reach, reach, reach).toAlignedRect();
    QImage image(bounds.size(), QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(-bounds.topLeft());
    paintLight(painter, shape);
    painter.end();
    return {QPixmap::fromImage(std::move(image)), bounds.topLeft()};
}

void SegmentWidget::paintBackdrop(QPainter& painter) {
    for (const QRectF& housing : layout_.housings)
        paintHousing(painter, housing, layout_.frame, theme());
    for (const QPainterPath& label : layout_.labels)
        painter.fillPath(label, theme().letteringOnGlass());
    for (const SegmentLayout::Light& light : layout_.lights) {
        // A dark lamp must still be found, where a dark segment should hardly be seen.
        const bool lamp = light.kind == SegmentLayout::Light::Kind::Lamp;
        painter.fillPath(layout_.shapes[light.shape].translated(light.origin),
                         lamp ? mixed(theme().unlit(), theme().letteringOnGlass(), 0.09F) : theme().unlit());
    }
}

void SegmentWidget::paintLit(QPainter& painter) {
    for (const SegmentLayout::Light& light : layout_.lights) {
        if (light.isLit(face()))
            painter.drawPixmap(light.origin + sprites_[light.shape].offset, sprites_[light.shape].pixmap);
    }
}

void SegmentWidget::paintLitAsShapes(QPainter& painter) {
    for (const SegmentLayout::Light& light : layout_.lights) {
        if (light.isLit(face()))
            paintLight(painter, layout_.shapes[light.shape].translated(light.origin));
    }
}

QList<QRectF> SegmentWidget::outlinesOf(FacePosition place) const {
    QList<QRectF> outlines;
    for (const SegmentLayout::Light& light : layout_.lights) {
        const bool inPanel = place.panel == FacePosition::everyPanel || place.panel == light.place.panel;
        if (light.kind == SegmentLayout::Light::Kind::Segment && light.segment == Segment::A && inPanel &&
            light.place.index == place.index)
            outlines << layout_.digitOutline(light);
    }
    return outlines;
}

std::optional<FaceElement> SegmentWidget::elementAtPixel(QPointF pixel) const {
    using Kind = SegmentLayout::Light::Kind;
    const qreal slack = 4 * layout_.scale;
    std::optional<FaceElement> digit;
    for (const SegmentLayout::Light& light : layout_.lights) {
        if (light.kind == Kind::Segment)
            digit = layout_.digitOutline(light).contains(pixel)
                        ? FaceElement{FaceElement::Kind::Digit, light.place}
                        : digit;
        else if (layout_.shapes[light.shape]
                     .boundingRect()
                     .adjusted(-slack, -slack, slack, slack)
                     .contains(pixel - light.origin))
            return FaceElement{light.kind == Kind::Colon ? FaceElement::Kind::Colon : FaceElement::Kind::Lamp,
                               light.place};
    }
    return digit;
}

std::optional<Segment> SegmentWidget::segmentAt(QPointF position) {
    prepare();
    const qreal slack = 2 * layout_.scale;
    for (const qreal reach : {0.1, slack}) {
        for (const SegmentLayout::Light& light : layout_.lights) {
            const QPointF local = position * devicePixelRatioF() - light.origin;
            const QRectF near(local - QPointF(reach, reach), local + QPointF(reach, reach));
            if (light.kind == SegmentLayout::Light::Kind::Segment &&
                layout_.shapes[light.shape].intersects(near))
                return light.segment;
        }
    }
    return std::nullopt;
}

std::optional<QPointF> SegmentWidget::centreOf(FacePosition digit, Segment segment) {
    prepare();
    for (const SegmentLayout::Light& light : layout_.lights) {
        if (light.kind == SegmentLayout::Light::Kind::Segment && light.place == digit &&
            light.segment == segment)
            return (light.origin + layout_.shapes[light.shape].boundingRect().center()) / devicePixelRatioF();
    }
    return std::nullopt;
}

bool SegmentWidget::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !namer_)
        return FaceWidget::event(event);
    const auto& help = static_cast<const QHelpEvent&>(*event);
    const auto segment = segmentAt(help.pos());
    QToolTip::showText(help.globalPos(), segment ? namer_(*segment) : QString(), this);
    return true;
}

void SegmentWidget::mousePressEvent(QMouseEvent* event) {
    if (const auto segment = segmentAt(event->position()); segment && event->button() == Qt::LeftButton)
        Q_EMIT segmentClicked(*segment);
    FaceWidget::mousePressEvent(event);
}

} // namespace serialglow

#include "moc_segment_widget.cpp"
