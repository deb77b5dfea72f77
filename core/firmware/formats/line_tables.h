#pragma once

#include "core/firmware/debug_info.h"
#include "core/firmware/formats/elf_file.h"

/// The source lines in an ELF file. Both readers throw InputError, and leave out the library's lines.
namespace serialglow {

/// Reads versions 2 to 5. Code that is inlined from a library's header gets the line that called it.
void readDwarf(const ElfFile& elf, DebugInfo& debug);

/// Reads stabs, which Debian's avr-gcc writes for a plain -g.
void readStabs(const ElfFile& elf, DebugInfo& debug);

} // namespace serialglow
