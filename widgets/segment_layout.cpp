#include "widgets/segment_layout.h"

#include "widgets/led_shapes.h"

#include <QTransform>

#include <algorithm>

namespace serialglow {
namespace {

constexpr qreal frameWidth = 13;
constexpr qreal glassMargin = 19;
constexpr qreal panelGap = 18;
constexpr qreal lampRowGap = 18;
constexpr qreal lampSpacing = 18;
constexpr qreal labelHeight = 23; // Still readable among 64 panels.
constexpr qreal dotColumn = 22;
constexpr qreal lastDigitOverhang = 10; // The last digit needs less than a whole pitch.
constexpr std::size_t colonShapeIndex = segmentsPerDigit;

using Light = SegmentLayout::Light;

bool isDot(const Lamp& lamp) {
    return lamp.style == LampStyle::UpperLeftDot || lamp.style == LampStyle::LowerRightDot;
}

/// One panel in units, from the top left corner of its housing.
class PanelPlan {
public:
    PanelPlan(const SegmentPanel& panel, std::vector<QPainterPath>& shapes) : shapes_(shapes) {
        const qreal side = std::ranges::any_of(panel.lamps, isDot) ? dotColumn : 0;
        const qreal digitsWidth = placeDigits(panel, side) + side;
        const qreal rowWidth = placeLamps(panel, digitsWidth);
        const qreal height = led::digitHeight + (rowWidth > 0 ? lampRowGap + led::lampHeight : 0);
        size = QSizeF(std::max(digitsWidth, rowWidth), height) + QSizeF(2 * inset, 2 * inset);
    }

    static constexpr qreal inset = frameWidth + glassMargin;

    QSizeF size;
    std::vector<std::pair<Light, QPointF>> lights;
    QPainterPath labels;

private:
    qreal placeDigits(const SegmentPanel& panel, qreal x) {
        for (int index = 0; const Digit& digit : panel.digits) {
            for (std::size_t bit = 0; bit < segmentsPerDigit - (digit.hasPoint ? 0U : 1U); ++bit)
                lights.push_back({{Light::Kind::Segment, {index}, static_cast<Segment>(bit), bit}, {x, 0}});
            x += led::digitPitch;
            if (digit.colonAfter != Colon::Absent) {
                lights.push_back({{Light::Kind::Colon, {index}, {}, colonShapeIndex}, {x, 0}});
                x += led::colonPitch;
            }
            ++index;
        }
        return x - lastDigitOverhang;
    }

    /// Returns the width that the row under the digits needs. Its last lamp goes to the right edge.
    qreal placeLamps(const SegmentPanel& panel, qreal width) {
        constexpr qreal rowTop = led::digitHeight + lampRowGap;
        qreal x = 0;
        if (!panel.label.empty()) {
            const QPainterPath label = led::lettering(panel.label, labelHeight);
            labels.addPath(label.translated(0, rowTop + (led::lampHeight - labelHeight) / 2));
            x = label.boundingRect().right() + lampSpacing;
        }
        for (int index = 0; index < std::ssize(panel.lamps); ++index) {
            const Lamp& lamp = panel.lamps[static_cast<std::size_t>(index)];
            if (lamp.style == LampStyle::NotFitted)
                continue;
            const QPainterPath shape = led::lampShape(lamp);
            QPointF origin;
            if (lamp.style == LampStyle::LowerRightDot) {
                // Below the baseline where there is room, or it would read as a decimal point.
                origin = {width - led::lampHeight, x > 0 ? rowTop : led::digitHeight - led::lampHeight};
            } else if (!isDot(lamp)) {
                QPainterPath label;
                if (lamp.style == LampStyle::Indicator)
                    label = led::lettering(lamp.label, led::lampHeight).translated(led::lampHeight + 6, 0);
                const qreal lampWidth = std::max(shape.boundingRect().right(), label.boundingRect().right());
                origin = {&lamp == &panel.lamps.back() ? std::max(x, width - lampWidth) : x, rowTop};
                labels.addPath(label.translated(origin));
                x = origin.x() + lampWidth + lampSpacing;
            }
            lights.push_back({{Light::Kind::Lamp, {index}, {}, indexOf(shape)}, origin});
        }
        return std::max(0.0, x - lampSpacing);
    }

    std::size_t indexOf(const QPainterPath& shape) {
        const auto index = static_cast<std::size_t>(std::ranges::find(shapes_, shape) - shapes_.begin());
        if (index == shapes_.size())
            shapes_.push_back(shape);
        return index;
    }

    std::vector<QPainterPath>& shapes_;
};

struct Grid {
    int columns = 1;
    int rows = 1;
    qreal scale = 0;
};

Grid bestGrid(int count, QSizeF cell, QSize pixels) {
    Grid best;
    for (int columns = 1; columns <= count; ++columns) {
        const int rows = (count + columns - 1) / columns;
        const qreal scale = std::min(pixels.width() / (columns * cell.width() + panelGap),
                                     pixels.height() / (rows * cell.height() + panelGap));
        if (scale > best.scale)
            best = {columns, rows, scale};
    }
    return best;
}

} // namespace

bool SegmentLayout::Light::isLit(const Face& face) const {
    const SegmentPanel& panel = face.panels[static_cast<std::size_t>(place.panel)];
    const auto index = static_cast<std::size_t>(place.index);
    if (kind == Kind::Lamp)
        return panel.lamps[index].lit;
    return kind == Kind::Colon ? panel.digits[index].colonAfter == Colon::Lit
                               : panel.digits[index].lit.has(segment);
}

SegmentLayout::SegmentLayout(const Face& face, QSize pixels) {
    for (int bit = 0; bit < segmentsPerDigit; ++bit)
        shapes.push_back(led::segmentShape(static_cast<Segment>(bit)));
    shapes.push_back(led::colonShape());

    std::vector<PanelPlan> plans;
    QSizeF cell(0, 0);
    for (const SegmentPanel& panel : face.panels)
        cell = cell.expandedTo(plans.emplace_back(panel, shapes).size + QSizeF(panelGap, panelGap));
    const Grid grid = bestGrid(static_cast<int>(plans.size()), cell, pixels);
    scale = grid.scale;
    frame = frameWidth * scale;
    const QTransform toPixels = QTransform::fromScale(scale, scale);
    for (QPainterPath& shape : shapes)
        shape = toPixels.map(shape);

    const QPointF corner((pixels.width() - (grid.columns * cell.width() - panelGap) * scale) / 2,
                         (pixels.height() - (grid.rows * cell.height() - panelGap) * scale) / 2);
    for (int panel = 0; const PanelPlan& plan : plans) {
        const int row = panel / grid.columns;
        const QPointF topLeft =
            corner + QPointF(panel % grid.columns * cell.width(), row * cell.height()) * scale;
        const QPointF content = topLeft + QPointF(PanelPlan::inset, PanelPlan::inset) * scale;
        housings.emplace_back(topLeft, plan.size * scale);
        labels.push_back(toPixels.map(plan.labels).translated(content));
        for (auto [light, offset] : plan.lights) {
            light.place.panel = panel;
            light.origin = (content + offset * scale).toPoint();
            lights.push_back(light);
        }
        ++panel;
    }
}

QRectF SegmentLayout::digitOutline(const Light& light) const {
    constexpr qreal margin = 7;
    return {light.origin - QPointF(margin, margin) * scale,
            QSizeF(led::digitPitch, led::digitHeight + 2 * margin) * scale};
}

} // namespace serialglow
