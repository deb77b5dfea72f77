#include "app/platform/sockets.h"
#include "app/platform/windows/handle.h"

#include <winsock.h>

namespace serialglow::os {

void resetOnClose(qintptr socket) {
    const linger none{1, 0};
    ::setsockopt(static_cast<SOCKET>(socket), SOL_SOCKET, SO_LINGER, reinterpret_cast<const char*>(&none),
                 sizeof none);
}

} // namespace serialglow::os
