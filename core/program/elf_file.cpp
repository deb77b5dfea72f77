#include "core/program/elf_file.h"

namespace serialglow {

std::vector<ByteReader> ElfFile::table(std::uint64_t positionField, std::uint64_t sizeField) const {
    ByteReader entries = file_.at(file_.at(positionField).littleEndian(4));
    ByteReader sizes = file_.at(sizeField);
    const std::uint64_t entrySize = sizes.littleEndian(2);
    std::vector<ByteReader> table(sizes.littleEndian(2));
    for (ByteReader& entry : table)
        entry = ByteReader(entries.take(entrySize));
    return table;
}

ByteSpan ElfFile::contentOf(const ByteReader& entry, std::uint64_t offsetField,
                            std::uint64_t sizeField) const {
    return file_.at(entry.at(offsetField).littleEndian(4)).take(entry.at(sizeField).littleEndian(4));
}

std::vector<ElfFile::Segment> ElfFile::loadableSegments() const {
    constexpr int segmentsAt = 28, entrySize = 42;
    constexpr int loadable = 1, offset = 4, loadAddress = 12, size = 16;
    std::vector<Segment> segments;
    for (const ByteReader& entry : table(segmentsAt, entrySize)) {
        if (entry.at(0).littleEndian(4) == loadable)
            segments.push_back({entry.at(loadAddress).littleEndian(4), contentOf(entry, offset, size)});
    }
    return segments;
}

ByteReader ElfFile::section(std::string_view name) const {
    constexpr int sectionsAt = 32, entrySize = 46, indexOfNames = 50;
    constexpr int offset = 16, size = 20;
    const std::vector<ByteReader> sections = table(sectionsAt, entrySize);
    const std::uint64_t namesIndex = file_.at(indexOfNames).littleEndian(2);
    if (namesIndex == 0 || namesIndex >= sections.size())
        return ByteReader();
    const ByteReader names(contentOf(sections[namesIndex], offset, size));
    for (const ByteReader& entry : sections) {
        if (names.at(entry.at(0).littleEndian(4)).text() == name)
            return ByteReader(contentOf(entry, offset, size));
    }
    return ByteReader();
}

} // namespace serialglow
