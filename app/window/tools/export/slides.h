#pragma once

#include "app/window/controller/traffic_row.h"
#include "widgets/theme.h"

#include <QPainter>

/// Pictures for a lecture's slides. None paints its ground, and none uses a bitmap.
namespace serialglow {

constexpr QSize slideSize(1920, 1080);

void paintDisplaySlide(QPainter& painter, const Face& face, const Theme& theme);
/// The byte's waveform over a time axis, with the effect of each bit.
void paintByteSlide(QPainter& painter, const TrafficRow& byte, const Theme& theme);
/// The waveform of `command` over a time axis. It must not be empty.
void paintCommandSlide(QPainter& painter, const std::vector<TrafficRow>& command, const Theme& theme);

} // namespace serialglow
