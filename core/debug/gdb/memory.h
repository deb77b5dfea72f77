#pragma once

#include "core/debug/gdb/target.h"

/// The chip's memories and registers as GDB's AVR support lays them out.
namespace serialglow::gdb {

/// Returns fewer than `size` bytes if the memory ends sooner.
Bytes readMemory(const avr::Chip& chip, std::uint64_t address, std::size_t size);
/// Writes all the bytes and returns true, or writes nothing and returns false.
bool writeMemory(Target& target, std::uint64_t address, const Bytes& bytes);

/// r0 to r31, SREG, SP and PC.
constexpr unsigned registerCount = 35;
Bytes readRegister(const avr::Chip& chip, unsigned number);
/// Returns false if the number of bytes is wrong, or if the register cannot hold the value.
bool writeRegister(Target& target, unsigned number, const Bytes& bytes);

} // namespace serialglow::gdb
