#include "app/window/views/waveform.h"

#include "app/window/views/glyph_painting.h"

#include <QPainterPath>
#include <QRegularExpression>

namespace serialglow {
namespace {

// As parts of the width.
constexpr qreal idleWidth = 0.02;
constexpr qreal sumWidth = 0.15;

/// Whether the character stands alone in the caption, as in `The code @ lights no point`.
bool speaksOf(const QString& caption, QChar character) {
    // The letter a is also a word, and so is A at the start of a sentence.
    const QString before =
        character == 'a' ? R"(['"])" : (character == 'A' ? R"(['"(]|[^.] )" : R"(^|[ '"(])");
    return caption.contains(QRegularExpression("(?:" + before + ")" +
                                               QRegularExpression::escape(QString(character)) + R"((?!\w))"));
}

} // namespace

bool showsAsCharacter(const TrafficRow& row) {
    const std::uint8_t byte = row.character.byte;
    const bool isPrintable = row.character.error == LineError::None && byte >= ' ' && byte < 0x7F;
    return isPrintable &&
           (row.bitLayout.isCharacter() || (byte != ' ' && speaksOf(row.caption, QChar(byte))));
}

QString byteWithCharacter(const TrafficRow& row) {
    return row.byteText() + (showsAsCharacter(row) ? QString(" '%1'").arg(QChar(row.character.byte)) : "");
}

void extendLine(QPainter& painter, QPainterPath& line, const LineBit& bit, const QRectF& box,
                const Theme& theme) {
    const auto faint = [](QColor colour, float alpha) {
        colour.setAlphaF(alpha);
        return colour;
    };
    const bool isData = bit.kind == LineBit::Kind::Data;
    const qreal level = !bit.level ? box.center().y() : (*bit.level ? box.top() : box.bottom());
    line.lineTo(box.left(), line.currentPosition().y());
    line.lineTo(box.left(), level);
    line.lineTo(box.right(), level);
    if (!isData || bit.level.value_or(false))
        painter.fillRect(box, isData ? faint(theme.lit(), 0.22F) : faint(theme.lettering(), 0.12F));
    painter.setPen(QPen(faint(theme.lettering(), 0.3F), 1));
    painter.drawLine(box.topRight(), box.bottomRight());
}

Waveform::Waveform() {
    setObjectName("waveform");
    setAccessibleName("The byte on the line");
}

void Waveform::showByte(const TrafficRow& row, const Theme& theme) {
    const LineFormat line = row.settings->line();
    const bool isCharacter = row.bitLayout.isCharacter();
    bits_ = bitsOnLine(row.character, line);
    dataBits_ = line.dataBits;
    bitLayout_ = row.bitLayout;
    cell_.reset();
    if (isCharacter && row.face->lcd && row.place)
        cell_ = row.face->lcd->cells.at(static_cast<std::size_t>(row.place->index)).dots;
    character_ = isCharacter || showsAsCharacter(row) ? QString::fromStdString(asciiName(row.character.byte))
                                                      : QString();
    theme_ = theme.onGround();
    setAccessibleDescription(describeBits(bits_, bitLayout_));
    update();
}

QRectF Waveform::band(int position, int count, qreal top, qreal bottom) const {
    const qreal pitch = width() * (1 - 2 * idleWidth - sumWidth) / static_cast<qreal>(bits_.size());
    return {width() * idleWidth + position * pitch, height() * top, count * pitch, height() * (bottom - top)};
}

void Waveform::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paint(painter);
}

void Waveform::paint(QPainter& painter) const {
    if (bits_.empty())
        return;
    painter.setRenderHint(QPainter::Antialiasing);
    paintLine(painter);
    for (const BitField& field : bitLayout_.fields)
        paintField(painter, field);
    paintSum(painter);
}

void Waveform::paintLine(QPainter& painter) const {
    const QColor ink = theme_.lettering();
    const qreal high = boxOfLevel(0).top();
    QPainterPath line({0, high});
    for (int position = 0; const LineBit& bit : bits_) {
        const QRectF box = boxOfLevel(position);
        const bool isData = bit.kind == LineBit::Kind::Data;
        extendLine(painter, line, bit, box, theme_);
        paintFitted(painter, band(position++, 1, 0, 0.16).adjusted(box.width() / 10, 0, -box.width() / 10, 0),
                    bit.name(), height() * 0.135, ink, isData ? QFont::Normal : QFont::Bold);
        paintFitted(painter, box, bit.levelText(), height() * 0.2, ink, QFont::Bold);
    }
    line.lineTo(line.currentPosition().x(), high);
    line.lineTo(width() * (1 - sumWidth), high);
    painter.strokePath(
        line, QPen(theme_.lit(), std::max(2.0, height() / 45.0), Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
}

void Waveform::paintField(QPainter& painter, const BitField& field) const {
    const int position = 1 + field.lowest; // Behind the start bit.
    const int count = std::min(field.count, dataBits_ - field.lowest);
    if (count <= 0)
        return;
    const QColor ink = theme_.lettering();
    const bool isSet = bits_[static_cast<std::size_t>(position)].level.value_or(false);
    const QColor tie = count == 1 && isSet ? theme_.lit() : mixed(theme_.ground(), ink, 0.6F);
    const QRectF gap = band(position, count, 0.5, 0.555);
    painter.setPen(QPen(tie, std::max(1.5, height() / 80.0)));
    if (count == 1) {
        painter.drawLine(QPointF(gap.center().x(), gap.top()), QPointF(gap.center().x(), gap.bottom()));
    } else {
        const QRectF bracket = gap.adjusted(4, 0, -4, 0);
        painter.drawPolyline(
            QPolygonF({bracket.topLeft(), bracket.bottomLeft(), bracket.bottomRight(), bracket.topRight()}));
    }
    if (!field.segment) {
        const QString name = count == 1 ? QString(field.name).replace(' ', '\n') : QString(field.name);
        paintFitted(painter, band(position, count, 0.58, 0.92).adjusted(3, 0, -3, 0), name, height() * 0.14,
                    count == 1 && isSet ? theme_.lit() : ink,
                    count == 1 && isSet ? QFont::Bold : QFont::Normal);
        return;
    }
    const QRectF box = boxOfEffect(position);
    const qreal side = std::min(box.width() * 0.32, box.height() * 0.4);
    paintDigit(painter, box.adjusted(side * 0.7, 0, -side * 0.7, 0), Segments{}.with(*field.segment, isSet),
               theme_, field.segment);
    const QString letter = *field.segment == Segment::Point
                               ? "dp"
                               : QString::fromStdString(lettersOf(Segments{}.with(*field.segment)));
    const qreal digitLeft = box.center().x() - std::min(box.height() * 0.34, box.width() / 2 - side * 0.7);
    paintFitted(painter, {digitLeft - side, box.top(), side, box.height() * 0.45}, letter, height() * 0.14,
                isSet ? theme_.lit() : ink, QFont::Bold);
}

void Waveform::paintSum(QPainter& painter) const {
    const QRectF box(width() * (1 - sumWidth + 0.02), height() * 0.08, width() * (sumWidth - 0.03),
                     height() * 0.88);
    if (bitLayout_.shape)
        paintDigit(painter, box, *bitLayout_.shape, theme_);
    else if (cell_)
        paintCell(painter, box, *cell_, theme_);
    else
        paintFitted(painter, box, character_, height() * 0.6, theme_.lettering());
}

} // namespace serialglow
