#pragma once

#include "core/emulator/face.h"
#include "widgets/theme.h"

#include <QPainter>

namespace serialglow {

/// One digit, as large as fits `box`. `outlined` is drawn round, lit or not.
void paintDigit(QPainter& painter, const QRectF& box, Segments lit, const Theme& theme,
                std::optional<Segment> outlined = {});
void paintCell(QPainter& painter, const QRectF& box, const DotPattern& dots, const Theme& theme);

/// In the middle of `box`, at that size or as much smaller as it needs.
void paintFitted(QPainter& painter, const QRectF& box, const QString& text, qreal pixelSize,
                 const QColor& colour, QFont::Weight weight = QFont::Normal);

} // namespace serialglow
