#include "app/window/sound/tone.h"

namespace serialglow {

std::unique_ptr<Tone> openTone() {
    return nullptr;
}

} // namespace serialglow
