#include "core/avr/cpu/instruction.h"

#include <algorithm>
#include <array>
#include <bit>
#include <string_view>

namespace serialglow::avr {
namespace {

/// A row of the manual's opcodes. The letters stand for:
///   d r  a register          D R  one from r16 on      p q  a pair          w  a pair from r24 on
///   k    a constant          j    a signed distance    b    a bit's number  h  the top of a long address
/// An `implied` register is the second operand.
struct Opcode {
    constexpr Opcode(std::string_view text, Op operation, std::uint8_t impliedRegister = 0)
        : op(operation), implied(impliedRegister) {
        std::uint16_t bit = 0x8000;
        for (const char letter : text) {
            if (letter == ' ')
                continue;
            if (letter == '0' || letter == '1')
                fixedBits |= bit;
            else
                fields[letters.find(letter)] |= bit;
            fixedValue |= letter == '1' ? bit : 0;
            bit >>= 1;
        }
    }

    std::uint16_t bitsOf(char letter) const { return fields[letters.find(letter)]; }
    unsigned field(std::uint16_t word, char letter) const {
        unsigned value = 0;
        for (unsigned bit = std::bit_floor(bitsOf(letter)); bit != 0; bit >>= 1) {
            if ((bitsOf(letter) & bit) != 0)
                value = value * 2 + ((word & bit) != 0 ? 1 : 0);
        }
        return value;
    }

    static constexpr std::string_view letters = "drDRpqwkjbh-";

    Op op;
    std::uint8_t implied;
    std::uint16_t fixedBits = 0;
    std::uint16_t fixedValue = 0;
    std::array<std::uint16_t, letters.size()> fields{};
};

// We assume that bit 3 of the last four opcodes is ignored. Erased flash (FFFF) then runs as SBRS r31,7, as
// is widely reported.
constexpr auto opcodes = std::to_array<Opcode>({
    {"0000 0000 0000 0000", Op::Nop},
    {"0000 0001 pppp qqqq", Op::Movw},
    {"0000 0010 DDDD RRRR", Op::Muls},
    {"0000 0011 0DDD 0RRR", Op::Mulsu},
    {"0000 0011 0DDD 1RRR", Op::Fmul},
    {"0000 0011 1DDD 0RRR", Op::Fmuls},
    {"0000 0011 1DDD 1RRR", Op::Fmulsu},
    {"0000 01rd dddd rrrr", Op::Cpc},
    {"0000 10rd dddd rrrr", Op::Sbc},
    {"0000 11rd dddd rrrr", Op::Add},
    {"0001 00rd dddd rrrr", Op::Cpse},
    {"0001 01rd dddd rrrr", Op::Cp},
    {"0001 10rd dddd rrrr", Op::Sub},
    {"0001 11rd dddd rrrr", Op::Adc},
    {"0010 00rd dddd rrrr", Op::And},
    {"0010 01rd dddd rrrr", Op::Eor},
    {"0010 10rd dddd rrrr", Op::Or},
    {"0010 11rd dddd rrrr", Op::Mov},
    {"0011 kkkk DDDD kkkk", Op::Cpi},
    {"0100 kkkk DDDD kkkk", Op::Sbci},
    {"0101 kkkk DDDD kkkk", Op::Subi},
    {"0110 kkkk DDDD kkkk", Op::Ori},
    {"0111 kkkk DDDD kkkk", Op::Andi},
    {"10k0 kk0d dddd 0kkk", Op::Ld, pointerZ},
    {"10k0 kk0d dddd 1kkk", Op::Ld, pointerY},
    {"10k0 kk1d dddd 0kkk", Op::St, pointerZ},
    {"10k0 kk1d dddd 1kkk", Op::St, pointerY},
    {"1001 000d dddd 0000", Op::Lds},
    {"1001 000d dddd 0001", Op::LdIncrement, pointerZ},
    {"1001 000d dddd 0010", Op::LdDecrement, pointerZ},
    {"1001 000d dddd 0100", Op::Lpm},
    {"1001 000d dddd 0101", Op::LpmIncrement},
    {"1001 000d dddd 1001", Op::LdIncrement, pointerY},
    {"1001 000d dddd 1010", Op::LdDecrement, pointerY},
    {"1001 000d dddd 1100", Op::Ld, pointerX},
    {"1001 000d dddd 1101", Op::LdIncrement, pointerX},
    {"1001 000d dddd 1110", Op::LdDecrement, pointerX},
    {"1001 000d dddd 1111", Op::Pop},
    {"1001 001d dddd 0000", Op::Sts},
    {"1001 001d dddd 0001", Op::StIncrement, pointerZ},
    {"1001 001d dddd 0010", Op::StDecrement, pointerZ},
    {"1001 001d dddd 1001", Op::StIncrement, pointerY},
    {"1001 001d dddd 1010", Op::StDecrement, pointerY},
    {"1001 001d dddd 1100", Op::St, pointerX},
    {"1001 001d dddd 1101", Op::StIncrement, pointerX},
    {"1001 001d dddd 1110", Op::StDecrement, pointerX},
    {"1001 001d dddd 1111", Op::Push},
    {"1001 010d dddd 0000", Op::Com},
    {"1001 010d dddd 0001", Op::Neg},
    {"1001 010d dddd 0010", Op::Swap},
    {"1001 010d dddd 0011", Op::Inc},
    {"1001 010d dddd 0101", Op::Asr},
    {"1001 010d dddd 0110", Op::Lsr},
    {"1001 010d dddd 0111", Op::Ror},
    {"1001 010d dddd 1010", Op::Dec},
    {"1001 010h hhhh 110h", Op::Jmp},
    {"1001 010h hhhh 111h", Op::Call},
    {"1001 0100 0bbb 1000", Op::Bset},
    {"1001 0100 1bbb 1000", Op::Bclr},
    {"1001 0100 0000 1001", Op::Ijmp},
    {"1001 0101 0000 1001", Op::Icall},
    {"1001 0101 0000 1000", Op::Ret},
    {"1001 0101 0001 1000", Op::Reti},
    {"1001 0101 1000 1000", Op::Sleep},
    {"1001 0101 1001 1000", Op::Nop}, // BREAK, without on-chip debugging.
    {"1001 0101 1010 1000", Op::Wdr},
    {"1001 0101 1100 1000", Op::Lpm},
    {"1001 0101 1110 1000", Op::Spm},
    {"1001 0110 kkww kkkk", Op::Adiw},
    {"1001 0111 kkww kkkk", Op::Sbiw},
    {"1001 1000 kkkk kbbb", Op::Cbi},
    {"1001 1001 kkkk kbbb", Op::Sbic},
    {"1001 1010 kkkk kbbb", Op::Sbi},
    {"1001 1011 kkkk kbbb", Op::Sbis},
    {"1001 11rd dddd rrrr", Op::Mul},
    {"1011 0kkd dddd kkkk", Op::In},
    {"1011 1kkd dddd kkkk", Op::Out},
    {"1100 jjjj jjjj jjjj", Op::Rjmp},
    {"1101 jjjj jjjj jjjj", Op::Rcall},
    {"1110 kkkk DDDD kkkk", Op::Ldi},
    {"1111 00jj jjjj jbbb", Op::Brbs},
    {"1111 01jj jjjj jbbb", Op::Brbc},
    {"1111 100d dddd -bbb", Op::Bld},
    {"1111 101d dddd -bbb", Op::Bst},
    {"1111 110d dddd -bbb", Op::Sbrc},
    {"1111 111d dddd -bbb", Op::Sbrs},
});

} // namespace

Instruction decode(std::uint16_t word, std::uint16_t nextWord, std::uint16_t address) {
    const auto* opcode = std::ranges::find_if(
        opcodes, [&](const Opcode& each) { return (word & each.fixedBits) == each.fixedValue; });
    if (opcode == opcodes.end())
        return {};
    const auto operand = [&](char letter, unsigned first, unsigned step) {
        return opcode->bitsOf(letter) != 0 ? first + step * opcode->field(word, letter) : 0;
    };
    Instruction instruction{opcode->op};
    instruction.d = operand('d', 0, 1) + operand('D', 16, 1) + operand('p', 0, 2) + operand('w', 24, 2);
    instruction.r = opcode->bitsOf('b') != 0
                        ? 1U << opcode->field(word, 'b')
                        : operand('r', 0, 1) + operand('R', 16, 1) + operand('q', 0, 2) + opcode->implied;
    instruction.k = opcode->field(word, 'k');
    if (const unsigned width = std::popcount(opcode->bitsOf('j')); width > 0) {
        const unsigned sign = 1U << (width - 1);
        instruction.k = (address + 1 + (opcode->field(word, 'j') ^ sign) - sign) % flashWords;
    } else if (opcode->op == Op::Lds || opcode->op == Op::Sts || opcode->bitsOf('h') != 0) {
        instruction.words = 2;
        instruction.k = nextWord | (opcode->field(word, 'h') != 0 ? flashWords : 0);
    }
    return instruction;
}

} // namespace serialglow::avr
