#pragma once

#include "core/avr/cpu/cpu.h"
#include "core/avr/cpu/instruction.h"

#include <optional>

/// Which bytes an instruction reads and writes. The registers, SREG and SP are identified by their data
/// addresses.
namespace serialglow {

struct Watchpoint {
    enum class Kind : std::uint8_t { Write, Read, Access };

    std::uint16_t address = 0;
    std::uint16_t size = 1;
    Kind kind = Kind::Write;

    bool operator==(const Watchpoint&) const = default;
};

/// Whether the instruction can trigger the watchpoint in some state of the CPU.
bool mayTrigger(const avr::Instruction& in, const Watchpoint& watch);
/// Whether the instruction triggers the watchpoint when `cpu` executes it next.
bool triggers(const avr::Instruction& in, const avr::CpuState& cpu, const Watchpoint& watch);
bool interruptTriggers(const avr::CpuState& cpu, const Watchpoint& watch);

/// The data address of the value that the instruction copies or tests, if there is one. The user will want to
/// know next who wrote that value.
std::optional<std::uint16_t> sourceOf(const avr::Instruction& in, const avr::CpuState& cpu);

} // namespace serialglow
