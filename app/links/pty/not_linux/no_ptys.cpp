#include "app/links/pty/pty_port.h"

namespace serialglow::os {

bool hasPtys() {
    return false;
}

std::unique_ptr<Port> openPty(const QString& /*path*/, const LineFormat& /*line*/, PtyStart /*start*/,
                              PortClient& /*client*/) {
    throw LinkError("virtual serial ports exist only on Linux; use --listen 5000, or --rfc2217 2217");
}

} // namespace serialglow::os
