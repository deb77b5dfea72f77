#pragma once

#include "core/emulator/buttons.h"

namespace serialglow {

struct BoardSetup {
    static constexpr std::uint32_t slowestHz = 32'768;
    static constexpr std::uint32_t fastestHz = 32'000'000;

    std::uint32_t cpuHz = 11'059'200;
    SwitchWiring wiring = SwitchWiring::PortA;
    /// Without a seed, the registers and RAM power up with zeros.
    std::optional<std::uint64_t> noiseSeed;
    bool bounce = false;
};

} // namespace serialglow
