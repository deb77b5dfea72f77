#pragma once

#include "core/firmware/formats/byte_reader.h"

namespace serialglow {

/// The tables of a 32-bit, little-endian ELF file. Every function throws InputError if it is cut off.
class ElfFile {
public:
    struct Segment {
        std::uint64_t loadAddress;
        ByteSpan bytes;
    };

    explicit ElfFile(ByteSpan file) : file_(file) {}

    bool isForAvr() const { return file_.at(18).littleEndian(2) == 83; }
    bool isExecutable() const { return file_.at(16).littleEndian(2) == 2; }
    /// The N of avr-gcc's "avrN".
    std::uint64_t family() const { return file_.at(36).byte() & 0x7F; }

    std::vector<Segment> loadableSegments() const;
    /// Empty if there is none of that name.
    ByteReader section(std::string_view name) const;
    /// Where a section in RAM begins and ends.
    std::pair<unsigned, unsigned> dataAddressesOf(std::string_view name) const;

private:
    std::optional<ByteReader> headerOf(std::string_view name) const;
    /// `positionField` and `sizeField` are where the file's header has the table's position and entry size.
    std::vector<ByteReader> table(std::uint64_t positionField, std::uint64_t sizeField) const;
    ByteSpan contentOf(const ByteReader& entry, std::uint64_t offsetField, std::uint64_t sizeField) const;

    ByteReader file_;
};

} // namespace serialglow
