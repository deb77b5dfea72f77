#pragma once

#include "core/emulator/face.h"

#include <QPainterPath>

/// The outlines of everything that lights up. A digit is 100 units high, and the origin is its top left
/// corner.
namespace serialglow::led {

constexpr qreal digitHeight = 100;
constexpr qreal digitPitch = 78;
constexpr qreal colonPitch = 24;
constexpr qreal lampHeight = 13;

QPainterPath segmentShape(Segment segment);
/// The origin is the start of the colon's own column.
QPainterPath colonShape();
/// The part of a lamp that lights up.
QPainterPath lampShape(const Lamp& lamp);
/// Capitals are `height` high and start at the origin.
QPainterPath lettering(const std::string& text, qreal height);

} // namespace serialglow::led
