#pragma once

#include "core/base/text.h"
#include "core/firmware/debug_info.h"

#include <array>
#include <span>

namespace serialglow {

/// The memories of an ATmega32 after it has been programmed.
struct Program {
    static constexpr std::size_t flashSize = 32768;
    static constexpr std::size_t eepromSize = 1024;
    // The addresses at which the GNU tools put RAM and the EEPROM.
    static constexpr std::uint64_t dataStart = 0x800000;
    static constexpr std::uint64_t eepromStart = 0x810000;

    Program();

    /// `address` is in avr-gcc's address space, which includes the EEPROM. Throws InputError if the bytes do
    /// not fit.
    void store(std::uint64_t address, std::span<const std::uint8_t> bytes);
    /// Like `store`, but only for flash.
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
