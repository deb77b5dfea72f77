#pragma once

#include "app/window/controller/traffic_row.h"
#include "app/window/views/line_bits.h"
#include "widgets/theme.h"

#include <QWidget>

namespace serialglow {

/// Whether the byte is printable, and the display reads it as text or the row's caption names that character.
bool showsAsCharacter(const TrafficRow& row);

/// "6B", or "42 'B'" if the byte shows as a character.
QString byteWithCharacter(const TrafficRow& row);

/// Extends `line` through one bit, between the top and the bottom of `box`, and shades the box.
void extendLine(QPainter& painter, QPainterPath& line, const LineBit& bit, const QRectF& box,
                const Theme& theme);

/// Shows one character's waveform, with the effect of each bit under it. The combined result is at the right.
class Waveform final : public QWidget {
public:
    Waveform();

    void showByte(const TrafficRow& row, const Theme& theme);
    void paint(QPainter& painter) const;

    /// The area between the high and the low level of the bit at that position.
    QRectF boxOfLevel(int position) const { return band(position, 1, 0.19, 0.47); }
    /// The area in which that bit's effect is drawn.
    QRectF boxOfEffect(int position) const { return band(position, 1, 0.57, 0.98); }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QRectF band(int position, int count, qreal top, qreal bottom) const;
    void paintLine(QPainter& painter) const;
    void paintField(QPainter& painter, const BitField& field) const;
    void paintSum(QPainter& painter) const;

    std::vector<LineBit> bits_;
    int dataBits_ = 0;
    BitLayout bitLayout_;
    std::optional<DotPattern> cell_;
    QString character_;
    Theme theme_;
};

} // namespace serialglow
