#pragma once

#include "core/scenario/line_source.h"
#include "core/words.h"

#include <array>
#include <span>

namespace serialglow {

/// The memories of an ATmega32 as a programmer leaves them.
struct Program {
    static constexpr std::size_t flashSize = 32768;
    static constexpr std::size_t eepromSize = 1024;

    Program();

    /// `address` is in avr-gcc's space, where EEPROM starts at 0x810000. Throws InputError if it does not
    /// fit.
    void store(std::uint64_t address, std::span<const std::uint8_t> bytes);

    std::array<std::uint8_t, flashSize> flash{};
    std::array<std::uint8_t, eepromSize> eeprom{};
    bool hasCode = false;
};

/// Throws InputError, with the line.
Program readIntelHex(LineSource& lines);

bool isElf(std::span<const std::uint8_t> file);
/// Throws InputError.
Program readElf(std::span<const std::uint8_t> file);

} // namespace serialglow
