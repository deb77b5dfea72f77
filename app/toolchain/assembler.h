#pragma once

#include "app/toolchain/build_spec.h"
#include "core/firmware/program.h"

namespace serialglow {

/// Assembles a program in Atmel's syntax, using avra. Throws BuildError or SystemError.
Program assemble(const BuildSpec& spec, LoadContext& context);

} // namespace serialglow
