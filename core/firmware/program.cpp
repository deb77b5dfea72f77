#include "core/firmware/program.h"

#include <algorithm>

namespace serialglow {

Program::Program() {
    constexpr std::uint8_t erased = 0xFF;
    flash.fill(erased);
    eeprom.fill(erased);
}

void Program::store(std::uint64_t address, std::span<const std::uint8_t> bytes) {
    constexpr std::uint64_t fusesStart = 0x820000;
    constexpr std::uint64_t chipEnd = 0x1000000;
    const std::uint64_t end = address + bytes.size();
    if (bytes.empty() || (address >= fusesStart && end <= chipEnd))
        return; // Fuses, lock bits, the signature, and notes for other simulators such as .mmcu.
    if (address >= eepromStart && address < fusesStart) {
        if (end - eepromStart > eepromSize)
            throw InputError("the program has more EEPROM data than the ATmega32's 1 kB");
        std::ranges::copy(bytes, eeprom.begin() + (address - eepromStart));
        hasEepromData = true;
        return;
    }
    storeCode(address, bytes);
}

void Program::storeCode(std::uint64_t address, std::span<const std::uint8_t> bytes) {
    if (const std::uint64_t end = address + bytes.size(); end > flashSize)
        throw InputError("the program is too large: it reaches byte " + std::to_string(end) +
                         ", and an ATmega32 has 32 kB (32768 bytes) of flash");
    std::ranges::copy(bytes, flash.begin() + address);
    hasCode = true;
}

void Program::requireCode() const {
    if (!hasCode)
        throw InputError(hasEepromData ? "the file holds only EEPROM data, and no program"
                                       : "the file holds no program");
}

} // namespace serialglow
