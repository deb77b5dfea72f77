#include "core/avr/peripherals/eeprom.h"

namespace serialglow::avr {

std::uint8_t Eeprom::peek(Io address) const {
    switch (address) {
    case io("EEARL"):
        return lowByte(address_);
    case io("EEARH"):
        return highByte(address_);
    case io("EEDR"):
        return data_;
    default:
        return onlyIf(interruptEnabled_, bits("EERIE")) | onlyIf(masterWrite_.readsOne(), bits("EEMWE")) |
               onlyIf(writing(), bits("EEWE"));
    }
}

Cycle Eeprom::write(Io address, std::uint8_t value, EepromCells& cells, std::uint32_t cpuHz) {
    if (address == io("EECR"))
        return command(value, cells, cpuHz);
    if (address == io("EEDR"))
        data_ = value;
    else if (!writing())
        address_ =
            (address == io("EEARL") ? wordOf(highByte(address_), value) : wordOf(value, lowByte(address_))) %
            cells.size();
    return 0;
}

Cycle Eeprom::command(std::uint8_t value, EepromCells& cells, std::uint32_t cpuHz) {
    constexpr Cycle writeMicroseconds = 8448;
    constexpr Cycle haltForWrite = 2;
    constexpr Cycle haltForRead = 4;
    interruptEnabled_ = hasAny(value, bits("EERIE"));
    const bool allowed = masterWrite_.allowsWrite();
    if (!allowed && hasAny(value, bits("EEMWE")))
        masterWrite_.set();
    if (writing())
        return 0;
    if (allowed && hasAny(value, bits("EEWE"))) {
        cells[address_] = data_; // Nothing can read the cell until the write is over.
        writingFor_ = cyclesInMicroseconds(writeMicroseconds, cpuHz);
        return haltForWrite;
    }
    if (!hasAny(value, bits("EERE")))
        return 0;
    data_ = cells[address_];
    return haltForRead;
}

Eeprom Eeprom::afterReset() const {
    Eeprom fresh;
    fresh.address_ = address_;
    fresh.writingFor_ = writingFor_;
    return fresh;
}

} // namespace serialglow::avr
