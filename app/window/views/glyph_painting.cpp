#include "app/window/views/glyph_painting.h"

#include "widgets/led_shapes.h"

namespace serialglow {

void paintDigit(QPainter& painter, const QRectF& box, Segments lit, const Theme& theme,
                std::optional<Segment> outlined) {
    const qreal scale = std::min(box.height() / led::digitHeight, box.width() / led::digitPitch);
    painter.save();
    painter.translate(box.center());
    painter.scale(scale, scale);
    painter.translate(-led::digitPitch * 0.42, -led::digitHeight / 2);
    for (int index = 0; index < segmentsPerDigit; ++index) {
        const auto segment = static_cast<Segment>(index);
        // Not every display has a point.
        if (segment == Segment::Point && !lit.has(segment) && outlined != segment)
            continue;
        painter.fillPath(led::segmentShape(segment),
                         lit.has(segment) ? theme.lit() : mixed(theme.ground(), theme.lettering(), 0.13F));
    }
    if (outlined)
        painter.strokePath(led::segmentShape(*outlined),
                           QPen(lit.has(*outlined) ? theme.lit() : theme.lettering(), 2.5));
    painter.restore();
}

void paintCell(QPainter& painter, const QRectF& box, const DotPattern& dots, const Theme& theme) {
    const qreal pitch = std::min(box.height() / (cellDotRows + 1), box.width() / (cellDotColumns + 1));
    QRectF glass(0, 0, pitch * (cellDotColumns + 1), pitch * (cellDotRows + 1));
    glass.moveCenter(box.center());
    painter.fillRect(glass, theme.lcdGlass());
    for (int row = 0; row < cellDotRows; ++row) {
        for (int column = 0; column < cellDotColumns; ++column) {
            const bool isOn =
                ((dots[static_cast<std::size_t>(row)] >> (cellDotColumns - 1 - column)) & 1) != 0;
            painter.fillRect(QRectF(glass.topLeft() + pitch * QPointF(column + 0.55, row + 0.55),
                                    QSizeF(pitch, pitch) * 0.9),
                             mixed(theme.lcdGlass(), theme.lcdInk(), isOn ? 1.0F : 0.08F));
        }
    }
}

void paintFitted(QPainter& painter, const QRectF& box, const QString& text, qreal pixelSize,
                 const QColor& colour, QFont::Weight weight) {
    QFont font = painter.font();
    font.setWeight(weight);
    font.setPixelSize(std::max(1, static_cast<int>(pixelSize)));
    const QSizeF needed = QFontMetricsF(font).size(0, text);
    const qreal shrink =
        std::min({1.0, box.width() / std::max(1.0, needed.width()), box.height() * 1.15 / needed.height()});
    font.setPixelSize(std::max(1, static_cast<int>(pixelSize * shrink)));
    painter.setFont(font);
    painter.setPen(colour);
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
}

} // namespace serialglow
