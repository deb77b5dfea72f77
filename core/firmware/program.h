#pragma once

#include "core/program/debug_info.h"
#include "core/scenario/line_source.h"
#include "core/words.h"

#include <array>
#include <span>

namespace serialglow {

/// The memories of an ATmega32 as a programmer leaves them.
struct Program {
    static constexpr std::size_t flashSize = 32768;
    static constexpr std::size_t eepromSize = 1024;
    // Where the GNU tools put the other memories.
    static constexpr std::uint64_t dataStart = 0x800000;
    static constexpr std::uint64_t eepromStart = 0x810000;

    Program();

    /// `address` is in avr-gcc's space, which has the EEPROM too. Throws InputError if it does not
    /// fit.
    void store(std::uint64_t address, std::span<const std::uint8_t> bytes);
    /// Likewise, to flash alone.
    void storeCode(std::uint64_t address, std::span<const std::uint8_t> bytes);

    void takeEeprom(const Program& other) {
        eeprom = other.eeprom;
        hasEepromData = other.hasEepromData;
    }

    /// Throws InputError unless there is something to run.
    void requireCode() const;

    std::array<std::uint8_t, flashSize> flash{};
    std::array<std::uint8_t, eepromSize> eeprom{};
    bool hasCode = false;
    bool hasEepromData = false;
    DebugInfo debug;
};

/// Throws InputError, with the line.
Program readIntelHex(LineSource& lines);
/// Likewise for a .eep file, whose addresses count from the start of the EEPROM. It may well hold no data.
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
