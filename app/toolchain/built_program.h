#pragma once

#include "app/toolchain/load_context.h"
#include "core/firmware/program.h"

namespace serialglow {

/// Loads an Intel HEX, ELF or assembler's object file, which it recognises by the content. Files with the
/// same name beside it add what it lacks: EEPROM data, lines and names. A note says if a source is newer than
/// the program. `knownSources` are sources to check besides those that it finds. Throws InputError, whose
/// message starts with the path.
Program loadBuiltProgram(const QString& path, LoadContext& context, const QStringList& knownSources = {});

} // namespace serialglow
