#include "app/window/common/icons.h"

#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPainterPath>
#include <QPalette>

namespace serialglow {
namespace {

constexpr qreal iconGrid = 16;

/// The shapes of an icon on a grid of 16 by 16, with `;` between them. Each starts with its kind:
/// `line X Y X Y...`, `closed X Y...`, `filled X Y...`, `arc X Y RADIUS [FROM_DEGREES SPAN]` or `dot X Y
/// RADIUS`.
const char* shapesOf(Icon icon) {
    using enum Icon;
    // clang-format off
    switch (icon) {
    case None: break;
    case Power: return "arc 8 8.5 5.5 125 290;line 8 1.5 8 8";
    case Record: return "arc 8 8 6.2;dot 8 8 3.2";
    case Mute: return "closed 1.5 6 4 6 7.5 3 7.5 13 4 10 1.5 10;line 10.5 6 14.5 10;line 10.5 10 14.5 6";
    case Demo: return "arc 8 8 6.5;filled 6.7 5.7 10.5 8 6.7 10.3";
    case Chip: return "closed 4.5 1.5 11.5 1.5 11.5 14.5 4.5 14.5;line 2 4.5 4.5 4.5;line 2 8 4.5 8;line 2 11.5 4.5 11.5;"
                      "line 11.5 4.5 14 4.5;line 11.5 8 14 8;line 11.5 11.5 14 11.5";
    case Check: return "line 2 8.5 6 12.5 14 3.5";
    case Debug: return "arc 8 9.5 4;arc 8 4.8 2.3 0 180;line 1.5 9.5 4 9.5;line 12 9.5 14.5 9.5;line 2.5 5 4.8 7;"
                       "line 13.5 5 11.2 7;line 2.5 14 4.8 12;line 13.5 14 11.2 12;line 8 8.5 8 13.5";
    case Present: return "closed 1.5 2.5 14.5 2.5 14.5 10.5 1.5 10.5;line 5 14.5 8 10.5 11 14.5";
    case Traffic: return "line 1 4.5 3.5 4.5 3.5 11.5 7 11.5 7 4.5 10 4.5 10 11.5 12.5 11.5 12.5 4.5 15 4.5";
    case Warning: return "closed 8 2 14.7 13.7 1.3 13.7;line 8 6.5 8 9.3;dot 8 11.6 0.8";
    case Send: return "closed 14.5 8 2 2.5 4.5 8 2 13.5;line 4.5 8 8.5 8";
    case Settings: return "line 1.5 4.5 14.5 4.5;dot 5.5 4.5 2.3;line 1.5 11.5 14.5 11.5;dot 10.5 11.5 2.3";
    case Play: return "filled 4.5 3 12.5 8 4.5 13";
    case Pause: return "filled 4.5 3.5 6 3.5 6 12.5 4.5 12.5;filled 10 3.5 11.5 3.5 11.5 12.5 10 12.5";
    case Step: return "filled 3.5 3.5 9.5 8 3.5 12.5;line 12.5 3.5 12.5 12.5";
    case Reset: return "arc 8.3 8.3 5.3 150 -310;line 2.7 2.5 3.2 6.2 6.8 5.8";
    case Loop: return "line 2.5 8 2.5 4.5 13 4.5;line 11 2 13.5 4.5 11 7;line 13.5 9 13.5 11.5 3 11.5;line 5 9 2.5 11.5 5 14";
    case Stop: return "filled 4 4 12 4 12 12 4 12";
    case Skip: return "line 3.5 3.5 8 8 3.5 12.5;line 8.5 3.5 13 8 8.5 12.5";
    case Next: return "line 6 3.5 10.5 8 6 12.5";
    case Down: return "line 4.5 6.5 8 10 11.5 6.5";
    case StepInto: return "line 2 3 9 3 9 9;line 6 6.5 9 9.5 12 6.5;dot 9 13.3 1.7";
    case StepOver: return "arc 7.5 9 5.5 170 -150;line 13.8 3.5 13.2 7.6 9.3 6.8;dot 7.5 12.3 1.7";
    case StepOut: return "line 5 9.5 5 4.5 13 4.5;line 10.5 1.7 13.5 4.5 10.5 7.3;dot 5 13.3 1.7";
    case LastWrite: return "arc 8.3 8.3 5.8 150 -310;line 2.2 2.3 2.7 6 6.3 5.6;line 8.5 5.8 8.5 8.7 10.5 10";
    case Open: return "closed 1.5 3 6 3 7.5 5 14.5 5 14.5 13 1.5 13";
    case Plug: return "closed 3.5 5 12.5 5 12.5 8 10 11 6 11 3.5 8;line 6 1.5 6 5;line 10 1.5 10 5;line 8 11 8 14.5";
    case Edit: return "closed 11 2 14 5 6 13 2 14 3 10;line 9 4 12 7";
    case Close: return "line 3.5 3.5 12.5 12.5;line 3.5 12.5 12.5 3.5";
    case Undock: return "line 7 3 3 3 3 13 13 13 13 9;line 10 2.5 13.5 2.5 13.5 6;line 13.5 2.5 8 8";
    case Error: return "arc 8 8 6.5;line 5.5 5.5 10.5 10.5;line 5.5 10.5 10.5 5.5";
    case Hint: return "arc 8 8 6.5;line 8 7.5 8 11.3;dot 8 4.9 0.9";
    case Passed: return "arc 8 8 6.5;line 5 8.2 7.2 10.4 11 5.8";
    case Waiting: return "arc 8 8 6.5";
    }
    // clang-format on
    return "";
}

void paintShape(QPainter& painter, const QByteArray& shape) {
    const QByteArrayList words = shape.split(' ');
    const QByteArray& kind = words.first();
    const auto number = [&](int index) { return words.value(index).toDouble(); };
    const QPointF centre(number(1), number(2));
    const QRectF circle(centre - QPointF(number(3), number(3)), centre + QPointF(number(3), number(3)));
    QPainterPath path;
    if (kind == "dot" || (kind == "arc" && words.size() == 4)) {
        path.addEllipse(circle);
    } else if (kind == "arc") {
        path.arcMoveTo(circle, number(4));
        path.arcTo(circle, number(4), number(5));
    } else {
        path.moveTo(centre);
        for (int index = 3; index < words.size(); index += 2)
            path.lineTo(number(index), number(index + 1));
        if (kind != "line")
            path.closeSubpath();
    }
    if (kind == "dot" || kind == "filled")
        painter.fillPath(path, painter.pen().color());
    if (kind != "dot")
        painter.strokePath(path, painter.pen());
}

class PaintedIcon final : public QIconEngine {
public:
    PaintedIcon(Icon icon, Facing facing, const QColor& colour)
        : icon_(icon), facing_(facing), colour_(colour) {}

    QIconEngine* clone() const override { return new PaintedIcon(icon_, facing_, colour_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        const QColor text = QGuiApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
            state == QIcon::On ? QPalette::HighlightedText : QPalette::ButtonText);
        const qreal scale = std::min(rect.width(), rect.height()) / iconGrid;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(QRectF(rect).center());
        painter->scale(facing_ == Facing::Backward ? -scale : scale, scale);
        painter->translate(-iconGrid / 2, -iconGrid / 2);
        painter->setPen(QPen(colour_.isValid() && mode != QIcon::Disabled ? colour_ : text, 1.35,
                             Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        for (const QByteArray& shape : QByteArray(shapesOf(icon_)).split(';'))
            paintShape(*painter, shape);
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        if (QPainter painter; !size.isEmpty() && painter.begin(&picture))
            paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    Icon icon_;
    Facing facing_;
    QColor colour_;
};

} // namespace

QIcon iconOf(Icon icon, Facing facing, const QColor& colour) {
    return icon == Icon::None ? QIcon() : QIcon(new PaintedIcon(icon, facing, colour));
}

} // namespace serialglow
