#pragma once

#include "core/avr/cpu/cpu.h"
#include "core/avr/cpu/flash.h"

#include <vector>

/// What a program's code says about where it can go, without running it.
namespace serialglow::avr {

/// Word addresses.
using Addresses = std::vector<std::uint16_t>;

enum class Follow : std::uint8_t { Calls, OneRoutine };

/// Every instruction that can come after one of `starts`, and those themselves. A call is taken to return.
/// It stops at returns, at IJMP and at erased flash.
Addresses reachableFrom(const Flash& flash, Addresses starts, Follow follow);

/// With the reset's.
Addresses allVectors();

bool isAmong(const Instruction& in, std::initializer_list<Op> ops);
/// RJMP or JMP.
bool isJump(const Instruction& in);
bool isCall(const Instruction& in);
bool isBranch(const Instruction& in);
bool isReturn(const Instruction& in);
bool isLpm(const Instruction& in);
/// IJMP or ICALL.
bool isIndirect(const Instruction& in);
/// Whether the next instruction can follow it.
bool continues(const Instruction& in);
/// The address of the instruction that ends where `address` begins, which must not be 0.
std::uint16_t instructionBefore(const Flash& flash, unsigned address);

/// The calls whose return addresses are on the stack, from the innermost out. Pushed data can look like one.
Addresses openCalls(const Flash& flash, const CpuState& cpu, std::uint16_t sp);

enum class Access : std::uint8_t { Read, Write };

/// The instructions that seem to use this register: by its address, or through a pointer that was loaded
/// just before, as avr-gcc does at -O0.
Addresses accessesOf(const Flash& flash, Io address, Access access);

} // namespace serialglow::avr
