#pragma once

#include <QtGlobal>

namespace serialglow::os {

/// When this TCP socket is closed, the other end gets an error instead of an end of file.
void resetOnClose(qintptr socket);

} // namespace serialglow::os
