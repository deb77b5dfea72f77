#pragma once

#include "core/avr/peripherals/registers.h"

namespace serialglow::avr {

namespace flag {
constexpr std::uint8_t i = bits("I"), t = bits("T"), h = bits("H"), s = bits("S"), v = bits("V"),
                       n = bits("N"), z = bits("Z"), c = bits("C");
constexpr std::uint8_t ofLogic = s | v | n | z;
constexpr std::uint8_t ofShift = ofLogic | c;
constexpr std::uint8_t ofSum = ofShift | h;
} // namespace flag

/// The arithmetic unit with its status register. The flags are computed without branches, because the host
/// CPU would often mispredict them.
struct Alu {
    unsigned sreg = 0;

    unsigned carry() const { return sreg & flag::c; }
    void set(unsigned mask, unsigned flags) { sreg = (sreg & ~mask) | flags; }

    std::uint8_t add(unsigned a, unsigned b, unsigned carryIn) {
        const unsigned sum = a + b + carryIn;
        set(flag::ofSum, flagsOfSum(sum, a ^ b));
        return lowByte(sum);
    }

    std::uint8_t subtract(unsigned a, unsigned b) {
        const unsigned difference = a - b;
        set(flag::ofSum, flagsOfSum(difference, a ^ b));
        return lowByte(difference);
    }

    /// Z stays set only if it was set before, so that Z describes the whole multi-byte number.
    std::uint8_t subtractWithCarry(unsigned a, unsigned b) {
        const unsigned difference = a - b - carry();
        set(flag::ofSum, flagsOfSum(difference, a ^ b) & (sreg | ~unsigned{flag::z}));
        return lowByte(difference);
    }

    /// INC and DEC, which leave C and H alone. `overflowsTo` is the result that sets V.
    std::uint8_t step(unsigned result, std::uint8_t overflowsTo) {
        set(flag::ofLogic,
            ofResult[lowByte(result)] ^ (lowByte(result) == overflowsTo) * (flag::v | flag::s));
        return lowByte(result);
    }

    std::uint8_t logic(unsigned result) {
        set(flag::ofLogic, ofResult[lowByte(result)]);
        return lowByte(result);
    }

    std::uint8_t complement(unsigned a) {
        sreg |= flag::c;
        return logic(~a);
    }

    /// `top` is the bit that is shifted in at bit 7.
    std::uint8_t shiftRight(unsigned a, unsigned top) {
        const unsigned result = a >> 1 | top;
        const unsigned overflow = (result >> 7 ^ a) & 1;
        set(flag::ofShift, (ofResult[result] ^ overflow * (flag::v | flag::s)) | (a & flag::c));
        return lowByte(result);
    }

    /// ADIW and SBIW. `result` has the carry in bit 16.
    std::uint16_t wordSum(unsigned a, unsigned result) {
        const unsigned carries = (a ^ result) >> 8 & 0x180;
        set(flag::ofShift, (ofCarries[carries >> 4] ^ (result >> 15 & 1) * (flag::n | flag::s)) |
                               ((result & 0xFFFF) == 0) * flag::z);
        return static_cast<std::uint16_t>(result);
    }

    /// `shift` is 1 for the fractional multiplications, and 0 for the others.
    std::uint16_t product(int value, int shift) {
        const auto result = static_cast<std::uint16_t>(static_cast<unsigned>(value) << shift);
        set(flag::z | flag::c, (result == 0) * flag::z | (static_cast<unsigned>(value) >> 15 & flag::c));
        return result;
    }

private:
    /// For each result: N, Z, and the value that S has if there is no overflow.
    static constexpr std::array<std::uint8_t, 256> ofResult = [] {
        std::array<std::uint8_t, 256> flags{flag::z};
        for (std::size_t negative = 0x80; negative < flags.size(); ++negative)
            flags[negative] = flag::n | flag::s;
        return flags;
    }();

    /// For each pattern of carries into bits 4 to 8: H, C and V, and S if the overflow inverts it.
    static constexpr std::array<std::uint8_t, 32> ofCarries = [] {
        std::array<std::uint8_t, 32> flags{};
        for (unsigned carries = 0; carries < flags.size(); ++carries) {
            const bool intoSign = hasAny(carries, 0x08);
            const bool out = hasAny(carries, 0x10);
            flags[carries] = onlyIf(hasAny(carries, 1), flag::h) | onlyIf(out, flag::c) |
                             onlyIf(intoSign != out, flag::v | flag::s);
        }
        return flags;
    }();

    /// The flags of a sum or a difference. The index has the result with its carry in bits 0 to 8. Above
    /// those it has bits 4 and 7 of the operands' exclusive or, which give the carries into those bits.
    static constexpr std::array<std::uint8_t, 0x1400> ofSum = [] {
        std::array<std::uint8_t, 0x1400> flags{};
        for (unsigned index = 0; index < flags.size(); ++index)
            flags[index] = ofResult[lowByte(index)] ^ ofCarries[((index ^ (index >> 5 & 0x90)) >> 4) & 0x1F];
        return flags;
    }();

    static unsigned flagsOfSum(unsigned result, unsigned operandsXor) {
        return ofSum[(result & 0x1FF) + (operandsXor & 0x90) * 32];
    }
};

} // namespace serialglow::avr
