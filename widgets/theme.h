#pragma once

#include "core/emulator/display_spec.h"

#include <QColor>

class QPainter;
class QRectF;

namespace serialglow {

/// A display's own style, with the user's changes.
struct Theme {
    Housing housing = Housing::RoundedCase;
    LedColour colour = LedColour::Red;
    bool light = false;      ///< The ground around the display is white.
    bool outlines = false;   ///< The display itself is dark on white and without glow, for print.
    bool showsUnlit = false; ///< Dark segments are there to be clicked, so they must be easy to see.

    static Theme of(const DisplayStyle& style) { return {style.housing, style.colour}; }

    /// For lit shapes that are painted straight on the ground, and not behind a display's glass.
    Theme onGround() const { return {housing, colour, light, light, showsUnlit}; }

    QColor ground() const;
    QColor glass() const;
    QColor lit() const;
    QColor unlit() const;
    QColor lettering() const;
    QColor letteringOnGlass() const;
    QColor mark() const;
    QColor lcdGlass() const;
    QColor lcdInk() const;

    bool operator==(const Theme&) const = default;
};

QColor mixed(const QColor& from, const QColor& to, float share);

/// Paints the case or board that fills `outer`, with a frame of width `frame` around its window.
void paintHousing(QPainter& painter, const QRectF& outer, qreal frame, const Theme& theme);

} // namespace serialglow
