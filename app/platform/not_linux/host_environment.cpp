#include "app/platform/child_process.h"

#include <stdexcept>

namespace serialglow::os {

QProcessEnvironment hostEnvironment(double speed) {
    if (speed != 1)
        throw std::runtime_error("--speed can change a host's clock only on Linux");
    return QProcessEnvironment::systemEnvironment();
}

} // namespace serialglow::os
