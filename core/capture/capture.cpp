#include "core/capture/capture.h"

namespace serialglow {

const Words& sideNames() {
    static const Words names{"tx", "rx"};
    return names;
}

const Words& notationNames() {
    static const Words names{"hex", "decimal", "octal", "binary", "text", "little-endian", "big-endian"};
    return names;
}

void checkCaptureSize(std::size_t size) {
    if (size > largestCapture)
        throw InputError("the capture has more than the limit of 16 MiB of bytes; decode it in parts");
}

} // namespace serialglow
