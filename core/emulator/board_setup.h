#pragma once

#include "core/base/text.h"
#include "core/emulator/buttons.h"
#include "core/emulator/settings.h"

namespace serialglow {

struct BoardSetup {
    static constexpr std::uint32_t slowestHz = 32'768;
    static constexpr std::uint32_t fastestHz = 32'000'000;

    static bool isCrystal(std::int64_t hertz) { return hertz >= slowestHz && hertz <= fastestHz; }

    /// `text` is a number of hertz, or "auto". Returns false, and changes nothing, for any other text.
    bool setCrystal(std::string_view text);
    std::string crystalText() const { return takesProgramsHz ? "auto" : std::to_string(cpuHz); }
    /// The crystal for a program with this F_CPU.
    std::uint32_t cpuHzFor(std::optional<std::int64_t> stated) const {
        return takesProgramsHz && stated && isCrystal(*stated) ? static_cast<std::uint32_t>(*stated) : cpuHz;
    }
    /// Throws InputError. Its message puts `prefix` before the name.
    void set(const Assignment& change, const std::string& prefix = "");
    /// This set-up with a scenario's `board` line, except for what the command line has given.
    BoardSetup with(const std::vector<Assignment>& scenarios) const;
    /// What follows `board` in a scenario.
    std::string text() const;

    bool operator==(const BoardSetup&) const = default;

    std::uint32_t cpuHz = 11'059'200;
    SwitchWiring wiring = SwitchWiring::PortA;
    /// Without a seed, the registers and RAM power up with zeros.
    std::optional<std::uint64_t> noiseSeed;
    bool bounce = false;
    /// The program's own F_CPU counts instead of `cpuHz`, if it has one.
    bool takesProgramsHz = false;
    /// Swaps SW0 and SW1 if `SwitchWiring::Auto` finds them on single wires.
    bool crossesWires = false;
    std::vector<std::string> fromCommandLine{}; ///< Names such as "cpu-hz".
};

} // namespace serialglow
