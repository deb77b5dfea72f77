#pragma once

#include "app/toolchain/build_spec.h"
#include "core/firmware/program.h"

namespace serialglow {

/// Compiles C, C++ and GNU assembly, using avr-gcc. Throws BuildError or SystemError.
Program compile(const BuildSpec& spec, LoadContext& context);

} // namespace serialglow
