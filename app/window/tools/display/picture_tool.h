#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The display as a picture, in a file or on the clipboard.
void addPictureTool(Shell& shell, SessionController& controller);

} // namespace serialglow
