#include "widgets/lcd_widget.h"

#include <QLinearGradient>
#include <QPainter>

namespace serialglow {
namespace {

// In dots.
constexpr int cellWidth = cellDotColumns + 1;
constexpr int cellHeight = cellDotRows + 1;
constexpr int lcdMargin = 2;
constexpr int lcdFrame = 3;

constexpr std::uint8_t fullRow = 0b11111;
constexpr DotPattern fullCell{fullRow, fullRow, fullRow, fullRow, fullRow, fullRow, fullRow, fullRow};

} // namespace

bool LcdWidget::sameShape(const Face& a, const Face& b) const {
    return a.lcd && b.lcd && a.lcd->columns == b.lcd->columns && a.lcd->rows == b.lcd->rows;
}

QRect LcdWidget::changedSince(const Face& before) const {
    const std::optional<LcdPanel>& lcd = face().lcd;
    QRect area;
    if (!lcd || !before.lcd)
        return area;
    for (std::size_t cell = 0; cell < lcd->cells.size(); ++cell) {
        if (lcd->cells[cell].dots != before.lcd->cells[cell].dots)
            area |= cellRect(static_cast<int>(cell));
    }
    if (lcd->cursors != before.lcd->cursors) {
        for (const auto* cursors : {&lcd->cursors, &before.lcd->cursors}) {
            for (const LcdCursor& cursor : *cursors)
                area |= cellRect(cursor.cell);
        }
    }
    return area;
}

void LcdWidget::layOut(QSize pixels) {
    const std::optional<LcdPanel>& lcd = face().lcd;
    columns_ = lcd ? lcd->columns : 0;
    if (!lcd)
        return;
    const QSize dots(columns_ * cellWidth - 1, lcd->rows * cellHeight - 1);
    constexpr int surround = 2 * (lcdMargin + lcdFrame + 1);
    pitch_ = std::max(1, std::min(pixels.width() / (dots.width() + surround),
                                  pixels.height() / (dots.height() + surround)));
    dotSize_ = pitch_ < 4 ? pitch_ : pitch_ - std::max(1, pitch_ / 8);
    dotArea_ = QRect({}, dots * pitch_);
    dotArea_.moveCenter(QRect({}, pixels).center());
}

QRect LcdWidget::dotRect(int cell, int dotColumn, int dotRow) const {
    const QPoint dot(cell % columns_ * cellWidth + dotColumn, cell / columns_ * cellHeight + dotRow);
    return {dotArea_.topLeft() + dot * pitch_, QSize(dotSize_, dotSize_)};
}

QRect LcdWidget::cellRect(int cell) const {
    return dotRect(cell, 0, 0) | dotRect(cell, cellDotColumns - 1, cellDotRows - 1);
}

void LcdWidget::paintDots(QPainter& painter, int cell, const DotPattern& dots, const QColor& colour) const {
    for (int row = 0; row < cellDotRows; ++row) {
        for (int column = 0; column < cellDotColumns; ++column) {
            if (((dots[static_cast<std::size_t>(row)] >> (cellDotColumns - 1 - column)) & 1) != 0)
                painter.fillRect(dotRect(cell, column, row), colour);
        }
    }
}

void LcdWidget::paintBackdrop(QPainter& painter) {
    const std::optional<LcdPanel>& lcd = face().lcd;
    if (!lcd)
        return;
    const auto grown = [&](int dots) {
        return QRectF(dotArea_.marginsAdded(QMargins(1, 1, 1, 1) * dots * pitch_));
    };
    paintHousing(painter, grown(lcdMargin + lcdFrame), lcdFrame * pitch_, theme());
    const QRectF glass = grown(lcdMargin);
    QLinearGradient backlight(glass.topLeft(), glass.bottomLeft());
    backlight.setColorAt(0, theme().lcdGlass().darker(theme().outlines ? 100 : 108));
    backlight.setColorAt(0.4, theme().lcdGlass());
    backlight.setColorAt(1, theme().lcdGlass().darker(theme().outlines ? 100 : 105));
    painter.setPen(Qt::NoPen);
    painter.setBrush(backlight);
    painter.drawRoundedRect(glass, pitch_ / 2.0, pitch_ / 2.0);

    painter.setRenderHint(QPainter::Antialiasing, false);
    QColor ghost = theme().lcdInk();
    ghost.setAlphaF(theme().outlines ? 0.05F : 0.08F);
    for (int cell = 0; cell < std::ssize(lcd->cells); ++cell)
        paintDots(painter, cell, fullCell, ghost);
}

void LcdWidget::paintLit(QPainter& painter) {
    const std::optional<LcdPanel>& lcd = face().lcd;
    if (!lcd)
        return;
    const QColor ink = theme().lcdInk();
    for (int cell = 0; const LcdCell& each : lcd->cells)
        paintDots(painter, cell++, each.dots, ink);
    for (const LcdCursor& cursor : lcd->cursors) {
        DotPattern dots = cursor.block ? fullCell : DotPattern{};
        dots.back() |= cursor.underline ? fullRow : 0;
        paintDots(painter, cursor.cell, dots, ink);
    }
}

std::optional<FaceElement> LcdWidget::elementAtPixel(QPointF pixel) const {
    if (columns_ == 0 || !dotArea_.contains(pixel.toPoint()))
        return std::nullopt;
    const QPoint within = pixel.toPoint() - dotArea_.topLeft();
    return FaceElement{FaceElement::Kind::Cell,
                       {within.y() / (pitch_ * cellHeight) * columns_ + within.x() / (pitch_ * cellWidth)}};
}

QList<QRectF> LcdWidget::outlinesOf(FacePosition place) const {
    if (columns_ == 0)
        return {};
    const QRectF cell = cellRect(place.index);
    const qreal margin = pitch_ * 0.6;
    return {cell.adjusted(-margin, -margin, margin, margin)};
}

} // namespace serialglow
