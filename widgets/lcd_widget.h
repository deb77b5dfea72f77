#pragma once

#include "widgets/face_widget.h"

namespace serialglow {

/// Paints a character LCD dot by dot.
class LcdWidget final : public FaceWidget {
public:
    using FaceWidget::FaceWidget;

protected:
    bool sameShape(const Face& a, const Face& b) const override;
    QRect changedSince(const Face& before) const override;
    void layOut(QSize pixels) override;
    void paintBackdrop(QPainter& painter) override;
    void paintLit(QPainter& painter) override;
    QList<QRectF> outlinesOf(FacePosition place) const override;
    std::optional<FaceElement> elementAtPixel(QPointF pixel) const override;

private:
    QRect dotRect(int cell, int dotColumn, int dotRow) const;
    QRect cellRect(int cell) const;
    void paintDots(QPainter& painter, int cell, const DotPattern& dots, const QColor& colour) const;

    int columns_ = 0;
    int pitch_ = 1; // In whole pixels, because dots of uneven size would look blurred.
    int dotSize_ = 1;
    QRect dotArea_;
};

} // namespace serialglow
