#pragma once

#include "app/toolchain/load_context.h"
#include "core/firmware/program.h"

namespace serialglow {

/// Loads a program from a source, a built program, a Studio project or a folder. Nothing in the folder is
/// changed or run. Throws SystemError, or InputError with a message that starts with a file.
Program openProgram(const QString& path, LoadContext& context);

/// The example alarm clock, in the build tree or installed. Throws InputError if it was not built.
QString exampleProgramPath();

} // namespace serialglow
