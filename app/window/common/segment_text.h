#pragma once

#include "core/emulator/display_spec.h"

#include <QString>

namespace serialglow {

/// "Segment g (middle): bit 3, hex 08". The bit is left out if the display has none for the segment.
QString describeSegment(const DisplaySpec& spec, Segment segment);

} // namespace serialglow
