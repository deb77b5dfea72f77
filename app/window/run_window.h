#pragma once

#include <QString>

namespace serialglow {

struct RunOptions;

/// Shows the window until the user closes it. `droppedPath` is a file to open in it, or empty.
void runWindow(const RunOptions& options, const QString& droppedPath);

} // namespace serialglow
