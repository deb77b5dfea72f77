#pragma once

#include "core/emulator/face.h"

#include <array>
#include <string_view>

namespace serialglow {

/// Indexed by character code. Codes without a glyph are blank.
using LcdFont = std::array<LcdCell, 256>;

/// Reads the format that resources/lcd-font.txt describes. Throws InputError.
LcdFont parseLcdFont(std::string_view text);

/// The font from resources/lcd-font.txt, which is compiled into the program.
const LcdFont& lcdFont();

} // namespace serialglow
