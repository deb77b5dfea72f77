#include "app/window/tools/sound/tone.h"

#include "app/platform/helper_folder.h"

#include <QLibrary>

namespace serialglow {

std::unique_ptr<Tone> openTone() {
    const QString folder = os::folderOfHelper(SERIALGLOW_TONE_MODULE);
    const QFunctionPointer make =
        folder.isEmpty() ? nullptr
                         : QLibrary::resolve(folder + "/" SERIALGLOW_TONE_MODULE, "serialglowMakeTone");
    return std::unique_ptr<Tone>(make != nullptr ? reinterpret_cast<Tone* (*)()>(make)() : nullptr);
}

} // namespace serialglow
