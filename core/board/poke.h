#pragma once

#include "core/base/text.h"

namespace serialglow {

/// A change that a debugger makes to the chip. The bytes must fit into the chosen memory.
struct Poke {
    enum class Space : std::uint8_t {
        Data,
        Eeprom,
        ProgramCounter, ///< `address` is the new value in words, and `bytes` is empty.
    };

    Space space = Space::Data;
    std::uint16_t address = 0;
    Bytes bytes{};
};

} // namespace serialglow
