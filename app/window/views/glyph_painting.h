#pragma once

#include "core/emulator/face.h"
#include "widgets/theme.h"

#include <QPainter>

namespace serialglow {

/// Paints one digit, as large as fits `box`. The segment `outlined` gets an outline, even if it is dark.
void paintDigit(QPainter& painter, const QRectF& box, Segments lit, const Theme& theme,
                std::optional<Segment> outlined = {});
void paintCell(QPainter& painter, const QRectF& box, const DotPattern& dots, const Theme& theme);

/// Paints the text in the middle of `box`. It is smaller than `pixelSize` if it would not fit.
void paintFitted(QPainter& painter, const QRectF& box, const QString& text, qreal pixelSize,
                 const QColor& colour, QFont::Weight weight = QFont::Normal);

} // namespace serialglow
