#pragma once

#include <QString>

namespace serialglow {

/// Opens a source or a scenario in the editor that the system has for it. Throws InputError.
void openInEditor(const QString& path);

} // namespace serialglow
