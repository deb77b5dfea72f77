#pragma once

#include "app/window/shell/shell.h"

namespace serialglow {

/// The LEDs' colour and the light look. It also applies those that are remembered.
void addAppearanceMenu(Shell& shell);

} // namespace serialglow
