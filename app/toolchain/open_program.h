#pragma once

#include "app/toolchain/load_context.h"
#include "core/firmware/program.h"

namespace serialglow {

/// From a source, a built program, a Studio project or a folder. Nothing in the folder is changed or run.
/// Throws InputError, whose message starts with a file, or SystemError.
Program openProgram(const QString& path, LoadContext& context);

/// The example alarm clock, in the build tree or installed. Throws InputError if it was not built.
QString exampleProgramPath();

} // namespace serialglow
