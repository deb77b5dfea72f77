#pragma once

#include "widgets/face_widget.h"
#include "widgets/segment_layout.h"

#include <functional>

namespace serialglow {

/// Paints seven-segment panels as LEDs.
class SegmentWidget final : public FaceWidget {
    Q_OBJECT

public:
    using FaceWidget::FaceWidget;

    /// Sets the function that makes the tooltip of a segment.
    void setSegmentNamer(std::function<QString(Segment)> namer) { namer_ = std::move(namer); }

    /// In widget coordinates.
    std::optional<Segment> segmentAt(QPointF position);
    std::optional<QPointF> centreOf(FacePosition digit, Segment segment);

Q_SIGNALS:
    void segmentClicked(serialglow::Segment segment);

protected:
    bool sameShape(const Face& a, const Face& b) const override;
    QRect changedSince(const Face& before) const override;
    void layOut(QSize pixels) override;
    void paintBackdrop(QPainter& painter) override;
    void paintLit(QPainter& painter) override;
    void paintLitAsShapes(QPainter& painter) override;
    QList<QRectF> outlinesOf(FacePosition place) const override;
    std::optional<FaceElement> elementAtPixel(QPointF pixel) const override;

    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    /// A lit shape with its glow.
    struct Sprite {
        QPixmap pixmap;
        QPoint offset;
    };

    qreal reachOfGlow() const;
    void paintLight(QPainter& painter, const QPainterPath& shape) const;
    Sprite makeSprite(const QPainterPath& shape) const;

    SegmentLayout layout_;
    std::vector<Sprite> sprites_;
    std::function<QString(Segment)> namer_;
};

} // namespace serialglow
