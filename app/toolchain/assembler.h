#pragma once

#include "app/toolchain/recipe.h"
#include "core/program/program.h"

namespace serialglow {

/// Atmel's assembly, through avra. Throws InputError, as "file:line: message" where there is a line.
Program assemble(const Recipe& recipe, Opening& opening);

} // namespace serialglow
