#include "core/firmware/formats/elf_file.h"

namespace serialglow {
namespace {

// Offsets in a section's header.
constexpr int sectionAddress = 12, sectionOffset = 16, sectionSize = 20;

} // namespace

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

std::optional<ByteReader> ElfFile::headerOf(std::string_view name) const {
    constexpr int sectionsAt = 32, entrySize = 46, indexOfNames = 50;
    const std::vector<ByteReader> sections = table(sectionsAt, entrySize);
    const std::uint64_t namesIndex = file_.at(indexOfNames).littleEndian(2);
    if (namesIndex == 0 || namesIndex >= sections.size())
        return std::nullopt;
    const ByteReader names(contentOf(sections[namesIndex], sectionOffset, sectionSize));
    for (const ByteReader& entry : sections) {
        if (names.at(entry.at(0).littleEndian(4)).text() == name)
            return entry;
    }
    return std::nullopt;
}

ByteReader ElfFile::section(std::string_view name) const {
    const std::optional<ByteReader> header = headerOf(name);
    return ByteReader(header ? contentOf(*header, sectionOffset, sectionSize) : ByteSpan());
}

std::pair<unsigned, unsigned> ElfFile::dataAddressesOf(std::string_view name) const {
    const std::optional<ByteReader> header = headerOf(name);
    if (!header)
        return {};
    const std::uint64_t start = header->at(sectionAddress).littleEndian(2);
    return {start, start + header->at(sectionSize).littleEndian(2)};
}

} // namespace serialglow
