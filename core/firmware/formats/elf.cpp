#include "core/firmware/formats/line_tables.h"
#include "core/firmware/formats/program_readers.h"

#include <tuple>

namespace serialglow {
namespace {

/// avr-libc's start-up code leaves the chip's name in a note. Empty where there is none.
std::string chipName(const ElfFile& elf) {
    constexpr int chipNameInNote = 49;
    const ByteReader note = elf.section(".note.gnu.avr.deviceinfo");
    return note.size() > chipNameInNote ? note.at(chipNameInNote).text() : "";
}

void checkChip(const ElfFile& elf, OtherChip otherChip) {
    constexpr int atmega32Family = 5;
    const std::string remedy = "; build it with avr-gcc -mmcu=atmega32";
    if (!elf.isForAvr())
        throw InputError("this ELF file is not for an AVR chip" + remedy);
    if (!elf.isExecutable())
        throw InputError("this ELF file is not a linked program" + remedy + ", without -c");
    if (otherChip == OtherChip::Accept)
        return;
    if (const std::string chip = chipName(elf); !chip.empty() && !isAtmega32(chip))
        throw InputError("this ELF file is for the " + quote(chip) + ", not the ATmega32" + remedy);
    if (elf.family() != atmega32Family)
        throw InputError("this ELF file is for the avr" + std::to_string(elf.family()) +
                         " family, not the ATmega32" + remedy);
}

/// Labels count words, so a table that begins at an odd address gets none.
void addTable(DebugInfo& debug, unsigned byteAddress, const DebugInfo::Symbol& table) {
    debug.countWork(table.size);
    debug.tables.try_emplace(byteAddress, table);
    if (byteAddress % 2 == 0)
        debug.labels.try_emplace(byteAddress / 2, table);
    for (unsigned offset = 0; offset < table.size; ++offset)
        debug.tableWords.insert((byteAddress + offset) / 2);
}

void readSymbols(const ElfFile& elf, DebugInfo& debug) {
    constexpr unsigned object = 1, function = 2, undefined = 0, firstSpecialSection = 0xFF00;
    const ByteReader names = elf.section(".strtab");
    for (ByteReader symbols = elf.section(".symtab"); !symbols.atEnd();) {
        const std::string name = names.at(symbols.littleEndian(4)).text();
        const std::uint64_t value = symbols.littleEndian(4);
        const auto size = static_cast<std::uint32_t>(symbols.littleEndian(4));
        const std::uint64_t type = symbols.littleEndian(2) & 0xF;
        const std::uint64_t section = symbols.littleEndian(2);
        const auto dataAddress = static_cast<std::uint16_t>(value);
        if (name.empty() || section == undefined || section >= firstSpecialSection)
            continue;
        if (value - dataAddress == Program::dataStart && type == object)
            debug.variables[dataAddress] = {name.substr(0, name.find('.')),
                                            size}; // A static one is "name.1234".
        else if (value < Program::flashSize &&
                 (type == function || (type == 0 && !name.starts_with("_") && !name.starts_with('.'))))
            debug.labels[value / 2] = {name, size};
        else if (type == object && value + size <= Program::flashSize)
            addTable(debug, static_cast<unsigned>(value), {name.substr(0, name.find('.')), size});
    }
}

DebugInfo debugInfoOf(const ElfFile& elf) {
    DebugInfo debug;
    for (const auto read : {readSymbols, readStabs, readDwarf}) {
        try {
            read(elf, debug);
        } catch (const InputError&) {
            continue; // The program runs all the same, with what was read so far.
        }
    }
    const DebugInfo::File* first = debug.firstFile();
    const bool isAssembly = first != nullptr && lowerCase(first->name).ends_with(".s");
    debug.language = isAssembly ? DebugInfo::Language::Assembly : DebugInfo::Language::C;
    debug.chip = chipName(elf);
    std::tie(debug.keptFrom, debug.keptTo) = elf.dataAddressesOf(".noinit");
    return debug;
}

} // namespace

bool isElf(std::span<const std::uint8_t> file) {
    constexpr std::array<std::uint8_t, 4> magic{0x7F, 'E', 'L', 'F'};
    return file.size() >= magic.size() && std::ranges::equal(file.first(magic.size()), magic);
}

Program readElf(std::span<const std::uint8_t> file, OtherChip otherChip) {
    const ElfFile elf(file);
    checkChip(elf, otherChip);
    Program program;
    for (const ElfFile::Segment& segment : elf.loadableSegments())
        program.store(segment.loadAddress, segment.bytes);
    program.requireCode();
    program.debug = debugInfoOf(elf);
    return program;
}

} // namespace serialglow
