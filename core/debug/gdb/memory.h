#pragma once

#include "core/debug/gdb/target.h"

/// The chip's memories and registers as GDB's AVR support lays them out.
namespace serialglow::gdb {

/// As much of it as there is, from its start on.
Bytes readMemory(const avr::Chip& chip, std::uint64_t address, std::size_t size);
/// All of it or, with false, nothing.
bool writeMemory(Target& target, std::uint64_t address, const Bytes& bytes);

/// r0 to r31, SREG, SP and PC.
constexpr unsigned registerCount = 35;
Bytes readRegister(const avr::Chip& chip, unsigned number);
/// False unless the bytes are as many as it has, and the value is possible.
bool writeRegister(Target& target, unsigned number, const Bytes& bytes);

} // namespace serialglow::gdb
