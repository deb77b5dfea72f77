#pragma once

#include "app/window/shell/shell.h"

namespace serialglow {

/// The menu for the LEDs' colour and the light look. It also applies the stored choices.
void addAppearanceMenu(Shell& shell);

} // namespace serialglow
