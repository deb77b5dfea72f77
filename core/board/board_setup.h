#pragma once

#include "core/emulator/buttons.h"

namespace serialglow {

struct BoardSetup {
    static constexpr std::uint32_t slowestHz = 32'768;
    static constexpr std::uint32_t fastestHz = 32'000'000;

    std::uint32_t cpuHz = 11'059'200;
    SwitchWiring wiring = SwitchWiring::PortA;
    std::optional<std::uint64_t> noiseSeed; ///< Without one, the registers and RAM power up with zeros.
    bool bounce = false;
};

} // namespace serialglow
