#include "app/window/tools/sound/tone.h"

namespace serialglow {

std::unique_ptr<Tone> openTone() {
    return nullptr;
}

} // namespace serialglow
