#pragma once

#include "app/window/controller/traffic_row.h"
#include "app/window/tools/present/line_bits.h"
#include "widgets/theme.h"

#include <QWidget>

namespace serialglow {

/// One character as it is on the line, and under each bit what it does. At the right is what they add up to.
class Waveform final : public QWidget {
public:
    Waveform();

    void showByte(const TrafficRow& row, const Theme& theme);

    /// Of the bit at that place on the line, from its high level to its low one.
    QRectF boxOfLevel(int position) const { return band(position, 1, 0.19, 0.47); }
    /// Where what it does is drawn.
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
