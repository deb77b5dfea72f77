#pragma once

#include "core/firmware/debug_info.h"
#include "core/firmware/formats/elf_file.h"

/// What DWARF's tables have in common, as described in "DWARF Debugging Information Format, Version 5".
namespace serialglow::dwarf {

struct Sections {
    explicit Sections(const ElfFile& elf)
        : lines(elf.section(".debug_line")), strings(elf.section(".debug_str")),
          lineStrings(elf.section(".debug_line_str")) {}

    ByteReader lines;
    ByteReader strings;
    ByteReader lineStrings;
};

struct Value {
    std::uint64_t number = 0;
    std::string text;
    bool isAddress = false;
};

/// One compilation's part of a section.
struct Unit : ByteReader {
    /// Takes the unit from the front of `section`, and reads its version.
    Unit(ByteReader& section, const Sections& all);

    Value value(std::uint64_t form);

    const Sections& sections;
    std::uint64_t version;
    std::uint64_t addressSize = 4;
};

/// The index in DebugInfo::files for each file number of a unit. Empty for a library's file.
using FileIndices = std::vector<std::optional<std::uint32_t>>;

/// Runs the line program at the front of `section`.
FileIndices readLineTable(ByteReader& section, const Sections& sections, DebugInfo& debug);

} // namespace serialglow::dwarf
