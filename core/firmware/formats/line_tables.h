#pragma once

#include "core/firmware/debug_info.h"
#include "core/firmware/formats/elf_file.h"

/// The source lines in an ELF file. Both readers throw InputError, and leave out the library's lines.
namespace serialglow {

/// Versions 2 to 5. What the library's headers put inline gets the line that called it.
void readDwarf(const ElfFile& elf, DebugInfo& debug);

/// What Debian's avr-gcc writes for a plain -g.
void readStabs(const ElfFile& elf, DebugInfo& debug);

} // namespace serialglow
