#pragma once

#include "app/toolchain/build_spec.h"
#include "core/firmware/program.h"

namespace serialglow {

/// C, C++ and GNU assembly, through avr-gcc. Throws InputError, as "file:line: message" where there is a
/// line.
Program compile(const BuildSpec& spec, LoadContext& context);

} // namespace serialglow
