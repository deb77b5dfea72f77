#pragma once

#include "core/emulator/face.h"

#include <QPainterPath>
#include <QRectF>

#include <vector>

namespace serialglow {

/// Where the parts of a face's segment panels go, in device pixels. The panels form the grid that shows them
/// largest, and keep their proportions.
struct SegmentLayout {
    /// One thing that can light up.
    struct Light {
        enum class Kind : std::uint8_t { Segment, Colon, Lamp };

        Kind kind = Kind::Segment;
        FacePosition place; ///< Its panel, and its digit or lamp there.
        Segment segment = Segment::A;
        std::size_t shape = 0; ///< Index into `shapes`.
        QPoint origin;         ///< In whole pixels, so that one sprite can be used for every digit.

        bool isLit(const Face& face) const;
    };

    SegmentLayout() = default;
    SegmentLayout(const Face& face, QSize pixels);

    QRectF digitOutline(const Light& light) const;

    qreal scale = 1; ///< Pixels for each unit of led_shapes.h.
    qreal frame = 0;
    std::vector<QPainterPath> shapes;
    std::vector<Light> lights;
    std::vector<QRectF> housings;
    std::vector<QPainterPath> labels;
};

} // namespace serialglow
