#pragma once

#include "core/avr/cpu/cpu.h"
#include "core/avr/cpu/flash.h"

#include <vector>

/// Finds out where a program can go by reading its code, without running it.
namespace serialglow::avr {

/// Word addresses.
using Addresses = std::vector<std::uint16_t>;

enum class Follow : std::uint8_t { Calls, OneRoutine };

/// Returns `starts` and every instruction that can follow them. It assumes that each call returns. It stops
/// at returns, at IJMP and at erased flash.
Addresses reachableFrom(const Flash& flash, Addresses starts, Follow follow);

/// `start` and the instructions after it in flash, up to the first that does not continue.
Addresses straightCodeFrom(const Flash& flash, unsigned start, std::size_t most);

/// Includes the reset vector.
Addresses allVectors();

bool isAmong(const Instruction& in, std::initializer_list<Op> ops);
/// Whether the instruction is `op`, such as IN or OUT, on one of these I/O registers.
bool accessesIo(const Instruction& in, Op op, std::initializer_list<Io> addresses);
/// RJMP or JMP.
bool isJump(const Instruction& in);
bool isCall(const Instruction& in);
bool isBranch(const Instruction& in);
bool isSkip(const Instruction& in);
bool isReturn(const Instruction& in);
bool isLpm(const Instruction& in);
/// IJMP or ICALL.
bool isIndirect(const Instruction& in);
/// Whether execution can continue with the next instruction in flash.
bool continues(const Instruction& in);
/// The address of the instruction that ends where `address` begins, which must not be 0.
std::uint16_t instructionBefore(const Flash& flash, unsigned address);

/// Returns the calls whose return addresses are on the stack, innermost first. Pushed data can be mistaken
/// for a return address.
Addresses openCalls(const Flash& flash, const CpuState& cpu, std::uint16_t sp);

enum class Access : std::uint8_t { Read, Write };

/// The instructions that seem to use this register: by its address, or through a pointer that was loaded
/// just before, as avr-gcc does at -O0.
Addresses accessesOf(const Flash& flash, Io address, Access access);

} // namespace serialglow::avr
