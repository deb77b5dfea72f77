#pragma once

#include "app/toolchain/load_context.h"
#include "core/firmware/program.h"

namespace serialglow {

/// Intel HEX, ELF or an assembler's object file, told by the content. The files of the same name beside it
/// add what it lacks: EEPROM data, lines and names. Throws InputError, whose message starts with the path.
/// A note says if a source that it finds is newer, or one of `knownSources`, which it stands in for.
Program loadBuiltProgram(const QString& path, LoadContext& context, const QStringList& knownSources = {});

} // namespace serialglow
