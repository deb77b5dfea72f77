#pragma once

#include "app/links/port.h"

namespace serialglow::os {

enum class PtyStart : std::uint8_t {
    Raw,  ///< In raw mode, with the display's rate.
    Cold, ///< With the settings that Linux gives a real port.
};

/// Only Linux has virtual ports.
bool hasPtys();
/// An empty path means the default path. Throws LinkError.
std::unique_ptr<Port> openPty(const QString& path, const LineFormat& line, PtyStart start,
                              PortClient& client);

} // namespace serialglow::os
