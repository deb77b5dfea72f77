#pragma once

#include "core/emulator/display_spec.h"

#include <string_view>
#include <vector>

namespace serialglow {

/// Every kind of display. The first is the default.
const std::vector<DisplaySpec>& catalog();

Words displayIds();

/// Finds a display by its id, in any letter case. Throws InputError.
const DisplaySpec& findDisplay(std::string_view id);

} // namespace serialglow
