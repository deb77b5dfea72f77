#include "app/platform/sockets.h"

#include <sys/socket.h>

namespace serialglow::os {

void resetOnClose(qintptr socket) {
    const linger none{1, 0};
    ::setsockopt(static_cast<int>(socket), SOL_SOCKET, SO_LINGER, &none, sizeof none);
}

} // namespace serialglow::os
