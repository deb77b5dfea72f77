#pragma once

#include "core/base/text.h"

namespace serialglow {

/// A debugger's change to the chip. It must fit into its space.
struct Poke {
    enum class Space : std::uint8_t {
        Data,
        Eeprom,
        ProgramCounter, ///< The address is its new value in words, and there are no bytes.
    };

    Space space = Space::Data;
    std::uint16_t address = 0;
    Bytes bytes{};
};

} // namespace serialglow
