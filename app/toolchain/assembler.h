#pragma once

#include "app/toolchain/build_spec.h"
#include "core/firmware/program.h"

namespace serialglow {

/// Atmel's assembly, through avra. Throws InputError, as "file:line: message" where there is a line.
Program assemble(const BuildSpec& spec, LoadContext& context);

} // namespace serialglow
