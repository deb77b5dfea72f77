#include "core/firmware/formats/dwarf_unit.h"

namespace serialglow::dwarf {

Unit::Unit(ByteReader& section, const Sections& all)
    : ByteReader(section.take(section.littleEndian(4))), sections(all), version(littleEndian(2)) {
    if (version < 2 || version > 5)
        throw InputError("this version of DWARF is not known");
}

Value Unit::value(std::uint64_t form) {
    const auto block = [&](std::uint64_t size) { return Value{take(size).size()}; };
    // Table 7.6, by the way that each form is stored.
    // clang-format off
    switch (form) {
    case 0x01: return {littleEndian(addressSize), {}, true};
    case 0x08: return {0, text()};
    case 0x0E: return {0, sections.strings.at(littleEndian(4)).text()};
    case 0x1F: return {0, sections.lineStrings.at(littleEndian(4)).text()};
    case 0x0B: case 0x0C: case 0x11: case 0x25: case 0x29: return {byte()};
    case 0x05: case 0x12: case 0x26: case 0x2A: return {littleEndian(2)};
    case 0x27: case 0x2B: return {littleEndian(3)};
    case 0x06: case 0x13: case 0x17: case 0x1C: case 0x1D: case 0x28: case 0x2C: return {littleEndian(4)};
    case 0x07: case 0x14: case 0x20: case 0x24: return {littleEndian(8)};
    case 0x10: return {littleEndian(version == 2 ? addressSize : 4)};
    case 0x0D: return {variable(true)};
    case 0x0F: case 0x15: case 0x1A: case 0x1B: case 0x22: case 0x23: return {variable()};
    case 0x0A: return block(byte());
    case 0x03: return block(littleEndian(2));
    case 0x04: return block(littleEndian(4));
    case 0x09: case 0x18: return block(variable());
    case 0x1E: return block(16);
    case 0x19: case 0x21: return {};
    default: throw InputError("this form of DWARF is not known");
    }
    // clang-format on
}

} // namespace serialglow::dwarf
