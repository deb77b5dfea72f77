#pragma once

#include "core/firmware/program.h"

#include <QString>

namespace serialglow {

/// Intel HEX or ELF, told by the content. Throws InputError, whose message starts with the path.
Program loadProgram(const QString& path);

/// The example alarm clock, in the build tree or installed. Throws InputError if it was not built.
QString exampleProgramPath();

} // namespace serialglow
