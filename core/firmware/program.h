#pragma once

#include "core/base/text.h"
#include "core/firmware/debug_info.h"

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

} // namespace serialglow
