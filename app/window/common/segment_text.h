#pragma once

#include "core/emulator/display_spec.h"

#include <QString>

namespace serialglow {

/// "Segment g (middle): bit 3, hex 08", as far as the display has a bit for it.
QString describeSegment(const DisplaySpec& spec, Segment segment);

} // namespace serialglow
