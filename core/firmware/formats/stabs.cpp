#include "core/firmware/formats/line_tables.h"

namespace serialglow {

void readStabs(const ElfFile& elf, DebugInfo& debug) {
    enum Type : std::uint8_t { Function = 0x24, Line = 0x44, Source = 0x64, IncludedSource = 0x84 };
    const ByteReader names = elf.section(".stabstr");
    std::string file;
    std::optional<std::uint64_t> function;
    std::uint64_t rowStart = 0;
    DebugInfo::Line row;
    const auto endRow = [&](std::uint64_t address) {
        if (row.number != 0)
            debug.setLines(rowStart / 2, address / 2, row);
        rowStart = address;
    };
    for (ByteReader stabs = elf.section(".stab"); !stabs.atEnd();) {
        const std::uint64_t name = stabs.littleEndian(4);
        const std::uint64_t type = stabs.littleEndian(2) & 0xFF;
        const auto number = static_cast<std::uint32_t>(stabs.littleEndian(2));
        const std::uint64_t value = stabs.littleEndian(4);
        if (type == Source || type == IncludedSource) {
            file = names.at(name).text();
        } else if (type == Function) {
            // One without a name ends the function, and has its size.
            const bool ends = names.at(name).byte() == 0;
            endRow(ends ? function.value_or(0) + value : rowStart);
            function = ends || value == 0 ? std::nullopt : std::optional(value);
            row = {};
        } else if (type == Line && function) {
            endRow(*function + value);
            if (!isLibraryFile(file)) // Stabs do not say who called inline code, so the last line goes on.
                row = {debug.indexOfFile(file), number};
        }
    }
}

} // namespace serialglow
