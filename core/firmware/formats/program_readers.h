#pragma once

#include "core/base/line_source.h"
#include "core/firmware/program.h"

namespace serialglow {

/// Throws InputError, with the line.
Program readIntelHex(LineSource& lines);
/// Reads a .eep file, whose addresses count from the start of the EEPROM. The file may have no data.
Program readEepromHex(LineSource& lines);

bool isElf(std::span<const std::uint8_t> file);
enum class OtherChip : std::uint8_t { Refuse, Accept };
/// Throws InputError, but not for damaged debug information.
Program readElf(std::span<const std::uint8_t> file, OtherChip otherChip = OtherChip::Refuse);

/// An assembler's .obj file.
bool isObjectFile(std::span<const std::uint8_t> file);
/// Throws InputError.
Program readObjectFile(std::span<const std::uint8_t> file);

} // namespace serialglow
