#pragma once

#include "app/links/port.h"

namespace serialglow::os {

/// Only Linux has virtual ports.
bool hasPtys();
/// An empty path means the default path. Throws LinkError.
std::unique_ptr<Port> openPty(const QString& path, const LineFormat& line, PortClient& client);

} // namespace serialglow::os
