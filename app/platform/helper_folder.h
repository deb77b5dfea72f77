#pragma once

#include <QString>

namespace serialglow::os {

/// The folder of one of our own libraries, in the build tree or installed. Empty if it is missing.
QString folderOfHelper(const QString& fileName);

} // namespace serialglow::os
