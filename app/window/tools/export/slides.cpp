#include "app/window/tools/export/slides.h"

#include "app/window/common/controls.h"
#include "app/window/views/glyph_painting.h"
#include "app/window/views/waveform.h"
#include "widgets/face_view.h"

#include <QPainterPath>

namespace serialglow {
namespace {

constexpr int slideMargin = 70;
constexpr QRectF slideTitle(slideMargin, 50, slideSize.width() - 2 * slideMargin, 100);

QString lineTextOf(const TrafficRow& row) {
    return toQt(row.settings->value("baud") + " baud, " + row.settings->value("format"));
}

/// All times of one axis have the unit that suits its `length`.
QString axisText(Duration time, Duration length) {
    const double micro = std::chrono::duration<double, std::micro>(time).count();
    if (length < 2ms)
        return QString::number(micro, 'f', 0) + " µs";
    return length < 2s ? QString::number(micro / 1e3, 'f', 2) + " ms"
                       : QString::number(micro / 1e6, 'f', 4) + " s";
}

struct AxisTick {
    qreal x = 0;
    QString text;
};

/// The texts stand below the axis.
void paintTimeAxis(QPainter& painter, qreal y, const std::vector<AxisTick>& ticks, qreal textSize,
                   const QColor& ink) {
    for (const AxisTick& tick : ticks) {
        painter.setPen(QPen(ink, 2));
        painter.drawLine(QPointF(ticks.front().x, y), QPointF(tick.x, y));
        painter.drawLine(QPointF(tick.x, y - 8), QPointF(tick.x, y + 8));
        paintFitted(painter, {tick.x - slideMargin, y + 10, 2 * slideMargin, textSize * 1.3}, tick.text,
                    textSize, ink);
    }
}

struct PlacedByte {
    const TrafficRow* row = nullptr;
    Duration start{};        ///< Since the first start bit.
    qreal position = 0;      ///< In bits from the start of its line.
    bool followsCut = false; ///< The pause before it is longer than it is drawn.
};

/// A port gives several bytes the same time. Each then follows straight after the one before.
std::vector<std::vector<PlacedByte>> placedInLines(const std::vector<TrafficRow>& command, int bitsInByte) {
    constexpr std::size_t mostInLine = 9;
    constexpr qreal longestPause = 3;
    const std::size_t lineCount = (command.size() + mostInLine - 1) / mostInLine;
    const std::size_t perLine = (command.size() + lineCount - 1) / lineCount;
    const Duration byteTime = command.front().settings->line().timeOfCharacters(1);
    std::vector<std::vector<PlacedByte>> lines;
    Duration end{};
    for (const TrafficRow& row : command) {
        const Duration start = std::max(end, row.at - command.front().at);
        const qreal pause = 1.0 * bitsInByte * (start - end) / byteTime;
        if (lines.empty() || lines.back().size() == perLine)
            lines.push_back({{&row, start}});
        else
            lines.back().push_back({&row, start,
                                    lines.back().back().position + bitsInByte + std::min(pause, longestPause),
                                    pause > longestPause});
        end = start + byteTime;
    }
    return lines;
}

/// `box` is as wide as the byte's bits. It holds the byte's value, its levels and, below the axis, its
/// meaning.
void paintByteOfCommand(QPainter& painter, QPainterPath& line, const TrafficRow& row, const QRectF& box,
                        const Theme& theme) {
    const std::vector<LineBit> bits = bitsOnLine(row.character, row.settings->line());
    const qreal pitch = box.width() / static_cast<qreal>(bits.size());
    const qreal unit = box.height() / 100;
    const QColor ink = theme.lettering();
    const QRectF label(box.left() + 3, box.top(), box.width() - 6, 15 * unit);
    paintRoundedBox(painter, label, Qt::transparent, ink);
    paintFitted(painter, label, byteWithCharacter(row), 11 * unit, ink, QFont::Bold);
    for (QRectF level(box.left(), box.top() + 20 * unit, pitch, 28 * unit); const LineBit& bit : bits) {
        extendLine(painter, line, bit, level, theme);
        paintFitted(painter, level, bit.kind == LineBit::Kind::Data ? bit.levelText() : "",
                    std::min(9 * unit, pitch), ink);
        level.translate(pitch, 0);
    }
    QFont font = painter.font();
    font.setPixelSize(qRound(std::min(6.5 * unit, box.width() / 8)));
    painter.setFont(font);
    painter.drawText(box.adjusted(6, 70 * unit, -6, 0), Qt::AlignHCenter | Qt::TextWordWrap,
                     toQt(row.meaningText()));
}

} // namespace

void paintDisplaySlide(QPainter& painter, const Face& face, const Theme& theme) {
    paintFace(painter, slideSize, face, theme);
}

void paintByteSlide(QPainter& painter, const TrafficRow& byte, const Theme& theme) {
    const QColor ink = theme.lettering();
    const LineFormat format = byte.settings->line();
    const auto bitCount = static_cast<int>(bitsOnLine(byte.character, format).size());
    const Duration length = format.timeOfCharacters(1);
    paintFitted(painter, slideTitle, byteWithCharacter(byte) + " · " + toQt(byte.meaningText()), 72, ink,
                QFont::Bold);
    paintFitted(painter, slideTitle.translated(0, 90), lineTextOf(byte), 40, ink);
    Waveform waveform;
    waveform.resize(slideSize.width() - 2 * slideMargin, 380);
    waveform.showByte(byte, theme);
    std::vector<AxisTick> ticks;
    for (int bit = 0; bit <= bitCount; ++bit)
        ticks.push_back({waveform.boxOfLevel(bit).left(), axisText(length * bit / bitCount, length)});
    painter.translate(slideMargin, 380);
    waveform.paint(painter);
    paintTimeAxis(painter, waveform.height() + 50, ticks, 32, ink);
}

void paintCommandSlide(QPainter& painter, const std::vector<TrafficRow>& command, const Theme& theme) {
    const QColor ink = theme.lettering();
    const LineFormat format = command.front().settings->line();
    const auto bitCount = static_cast<int>(bitsOnLine({}, format).size());
    const auto lines = placedInLines(command, bitCount);
    const Duration length = lines.back().back().start + format.timeOfCharacters(1);
    paintFitted(painter, slideTitle,
                toQt(counted(std::ssize(command), "byte")) + " at " + lineTextOf(command.front()), 60, ink,
                QFont::Bold);
    qreal widest = 0;
    for (const std::vector<PlacedByte>& line : lines)
        widest = std::max(widest, line.back().position + bitCount);
    const qreal pitch = (slideTitle.width() - 40) / widest;
    const qreal height = std::min(520.0, 860.0 / static_cast<qreal>(lines.size()));
    for (qreal top = 600 - height * static_cast<qreal>(lines.size()) / 2;
         const std::vector<PlacedByte>& line : lines) {
        const qreal high = top + height * 0.2;
        QPainterPath wave({slideMargin, high});
        std::vector<AxisTick> ticks;
        for (const PlacedByte& byte : line) {
            const QRectF box(slideMargin + 20 + byte.position * pitch, top, bitCount * pitch, height);
            paintByteOfCommand(painter, wave, *byte.row, box, theme.onGround());
            ticks.push_back({box.left(), axisText(byte.start, length)});
            if (byte.followsCut) // The usual sign for a break in an axis.
                paintFitted(painter, {box.left() - 3 * pitch, top + height * 0.49, 3 * pitch, height * 0.1},
                            "//", 40, ink);
        }
        ticks.push_back(
            {wave.currentPosition().x(), axisText(line.back().start + format.timeOfCharacters(1), length)});
        wave.lineTo(wave.currentPosition().x(), high);
        wave.lineTo(wave.currentPosition().x() + 20, high);
        painter.strokePath(wave, QPen(theme.onGround().lit(), 4, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
        paintTimeAxis(painter, top + height * 0.54, ticks, std::min(30.0, height * 0.085), ink);
        top += height;
    }
}

} // namespace serialglow
