#pragma once

#include "core/program/program.h"

#include <QStringList>

namespace serialglow {

/// Intel HEX or ELF, told by the content. One without EEPROM data takes that of the EEPROM file beside it.
/// Throws InputError, whose message starts with the path.
Program loadProgram(const QString& path);

/// NAME.eep and NAME.eep.hex in any letter case, the newest first.
QStringList eepromFilesBeside(const QString& programPath);

/// The example alarm clock, in the build tree or installed. Throws InputError if it was not built.
QString exampleProgramPath();

} // namespace serialglow
