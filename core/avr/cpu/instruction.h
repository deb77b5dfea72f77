#pragma once

#include <cstdint>

/// The instructions of the ATmega32, after the "AVR Instruction Set Manual".
namespace serialglow::avr {

enum class Op : std::uint8_t {
    // clang-format off
    Add, Adc, Sub, Sbc, Cp, Cpc, Subi, Sbci, Cpi, Adiw, Sbiw, Inc, Dec,
    And, Or, Eor, Andi, Ori, Com, Neg, Swap, Asr, Lsr, Ror,
    Mul, Muls, Mulsu, Fmul, Fmuls, Fmulsu,
    Mov, Movw, Ldi, Ld, LdIncrement, LdDecrement, St, StIncrement, StDecrement, Lds, Sts, Push, Pop,
    Lpm, LpmIncrement, Spm, In, Out, Sbi, Cbi,
    Rjmp, Jmp, Ijmp, Rcall, Call, Icall, Ret, Reti, Brbs, Brbc, Cpse, Sbrc, Sbrs, Sbic, Sbis,
    Bset, Bclr, Bst, Bld, Nop, Sleep, Wdr,
    // clang-format on
    Exit,    ///< An RJMP to itself after a CLI, which is how avr-libc ends a program.
    WrapPc,  ///< Fills the words after the end of the flash.
    Invalid, ///< Includes the instructions that only larger AVRs have.
    Trap,    ///< Replaces an instruction that a debugger wants to see before it runs.
};

/// A bit for each of the 32 registers, and above those for each flag of SREG.
using OperandSet = std::uint64_t;

struct Instruction {
    Op op = Op::Invalid;
    /// The register that is written or stored, or else the first that is read.
    std::uint8_t d = 0;
    /// A second register, the low one of a pointer, or the mask of a bit.
    std::uint8_t r = 0;
    std::uint8_t words = 1;
    /// A constant, a displacement, an address, or where a jump leads to.
    std::uint16_t k = 0;
    /// `Flash` fills this in. It stays empty in erased flash, which nobody meant as instructions.
    OperandSet operands = 0;
};

constexpr std::uint16_t flashWords = 0x4000;
/// The low register of each pointer.
constexpr std::uint8_t pointerX = 26, pointerY = 28, pointerZ = 30;

/// A JMP or CALL to beyond the flash gets a target of `flashWords` or more.
Instruction decode(std::uint16_t word, std::uint16_t nextWord, std::uint16_t address);

} // namespace serialglow::avr
