#pragma once

#include "app/window/shell/shell.h"

namespace serialglow {

/// The menu for the LEDs' colour, the light look and the outlines. It also applies the stored choices.
void addAppearanceMenu(Shell& shell);

} // namespace serialglow
