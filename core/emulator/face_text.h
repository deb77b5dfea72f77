#pragma once

#include "core/emulator/face.h"

#include <string>
#include <string_view>
#include <vector>

namespace serialglow {

/// One string for each segment panel, and for each row of an LCD or a terminal, such as "01:23:45".
std::vector<std::string> readFace(const Face& face);

/// One line for logs and screen readers: the text, then the lit lamps.
std::string summariseFace(const Face& face);

/// A picture in characters, each line ending in a newline.
std::string drawFace(const Face& face, std::string_view indent = "");

/// Finds a lamp by its name, in any letter case. Null if there is none.
const Lamp* findLamp(const Face& face, std::string_view name);

std::vector<std::string_view> lampNames(const Face& face);

} // namespace serialglow
