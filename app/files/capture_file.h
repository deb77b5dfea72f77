#pragma once

#include "core/capture/capture.h"

#include <QString>

namespace serialglow {

/// "-" is standard input. Throws InputError, whose message starts with the path.
Capture loadCapture(const QString& path, const CaptureOptions& options);

} // namespace serialglow
