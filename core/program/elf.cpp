#include "core/program/program.h"

#include <algorithm>

namespace serialglow {
namespace {

/// Little-endian fields, checked against the end of the file.
class ElfView {
public:
    explicit ElfView(std::span<const std::uint8_t> file) : file_(file) {}

    std::span<const std::uint8_t> bytes(std::uint64_t offset, std::uint64_t size) const {
        if (offset + size > file_.size())
            throw InputError("the ELF file is cut off; build or copy it again");
        return file_.subspan(offset, size);
    }

    std::uint64_t half(std::uint64_t offset) const {
        const auto field = bytes(offset, 2);
        return field[0] + 256U * field[1];
    }

    std::uint64_t word(std::uint64_t offset) const { return half(offset) + (half(offset + 2) << 16); }

    /// Where each entry of a table starts, given where the header says its position and its entry size are.
    std::vector<std::uint64_t> table(std::uint64_t positionField, std::uint64_t sizeField) const {
        std::vector<std::uint64_t> entries(half(sizeField + 2));
        for (std::size_t i = 0; i < entries.size(); ++i)
            entries[i] = word(positionField) + i * half(sizeField);
        bytes(word(positionField), entries.size() * half(sizeField));
        return entries;
    }

    // Offsets in ELF32's file header, program headers and section headers.
    static constexpr int fileType = 16, machine = 18, flags = 36;
    static constexpr int segmentsAt = 28, segmentEntrySize = 42, sectionsAt = 32, sectionEntrySize = 46;
    static constexpr int segmentOffset = 4, segmentLoadAddress = 12, segmentSize = 16;
    static constexpr int sectionType = 4, sectionOffset = 16, sectionSize = 20;

private:
    std::span<const std::uint8_t> file_;
};

/// avr-libc's start-up code leaves the chip's name in a note. Empty where there is none.
std::string chipName(const ElfView& elf) {
    constexpr int noteSection = 7;
    constexpr int noteOwner = 12;
    constexpr int chipNameInNote = 49;
    for (const std::uint64_t section : elf.table(ElfView::sectionsAt, ElfView::sectionEntrySize)) {
        if (elf.word(section + ElfView::sectionType) != noteSection)
            continue;
        const auto note =
            elf.bytes(elf.word(section + ElfView::sectionOffset), elf.word(section + ElfView::sectionSize));
        if (note.size() > chipNameInNote &&
            std::ranges::equal(note.subspan(noteOwner, 3), std::string_view("AVR")))
            return {note.begin() + chipNameInNote, std::find(note.begin() + chipNameInNote, note.end(), 0)};
    }
    return {};
}

void checkChip(const ElfView& elf) {
    constexpr int avr = 83;
    constexpr int executable = 2;
    constexpr int atmega32Family = 5;
    const std::string remedy = "; build it with avr-gcc -mmcu=atmega32";
    if (elf.half(ElfView::machine) != avr)
        throw InputError("this ELF file is not for an AVR chip" + remedy);
    if (elf.half(ElfView::fileType) != executable)
        throw InputError("this ELF file is not a linked program" + remedy + ", without -c");
    const std::string chip = chipName(elf);
    if (!chip.empty() && chip != "atmega32" && chip != "atmega32a")
        throw InputError("this ELF file is for the " + quote(chip) + ", not the ATmega32" + remedy);
    if (const auto family = elf.word(ElfView::flags) & 0x7F; family != atmega32Family)
        throw InputError("this ELF file is for the avr" + std::to_string(family) +
                         " family, not the ATmega32" + remedy);
}

} // namespace

bool isElf(std::span<const std::uint8_t> file) {
    constexpr std::array<std::uint8_t, 4> magic{0x7F, 'E', 'L', 'F'};
    return file.size() >= magic.size() && std::ranges::equal(file.first(magic.size()), magic);
}

Program readElf(std::span<const std::uint8_t> file) {
    constexpr int loadable = 1;
    const ElfView elf(file);
    checkChip(elf);
    Program program;
    for (const std::uint64_t segment : elf.table(ElfView::segmentsAt, ElfView::segmentEntrySize)) {
        if (elf.word(segment) == loadable)
            program.store(elf.word(segment + ElfView::segmentLoadAddress),
                          elf.bytes(elf.word(segment + ElfView::segmentOffset),
                                    elf.word(segment + ElfView::segmentSize)));
    }
    program.requireCode();
    return program;
}

} // namespace serialglow
