#pragma once

#include "app/window/tool.h"

namespace serialglow {

/// The bar that picks where bytes come from.
void addLinksTool(Shell& shell, SessionController& controller);

} // namespace serialglow
