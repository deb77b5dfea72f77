#pragma once

#include "core/avr/cpu/instruction.h"
#include "core/avr/peripherals/registers.h"

#include <array>
#include <bitset>

namespace serialglow::avr {

using FlashBytes = std::array<std::uint8_t, 2 * flashWords>;
/// A bit for each word address.
using AddressSet = std::bitset<flashWords>;

/// The program memory, decoded once. It never changes once a chip runs, so copies of a chip share it.
class Flash {
public:
    explicit Flash(const FlashBytes& bytes);
    /// A copy with Op::Trap in place of the instructions in `traps`. LPM still reads the original bytes.
    Flash(const Flash& original, const AddressSet& traps);

    /// Gives the instruction `markOperand`, so that an Observer can watch it at no cost to the others.
    void mark(unsigned wordAddress);

    std::uint8_t byteAt(unsigned address) const { return bytes_[address % bytes_.size()]; }
    std::uint16_t wordAt(unsigned wordAddress) const {
        return wordOf(byteAt(2 * wordAddress + 1), byteAt(2 * wordAddress));
    }
    bool isErased(unsigned wordAddress) const { return wordAt(wordAddress) == 0xFFFF; }
    /// All words from this address on are erased.
    std::uint16_t usedWords() const { return usedWords_; }
    const Instruction& operator[](unsigned wordAddress) const { return instructions_[wordAddress]; }

    /// `in` must be a reference into this object.
    std::uint16_t addressOf(const Instruction& in) const {
        return static_cast<std::uint16_t>(&in - instructions_.data());
    }

    bool operator==(const Flash& other) const { return bytes_ == other.bytes_; }

private:
    /// How far past the end the program counter can get: the last word may skip a two-word instruction.
    static constexpr int wordsPastEnd = 3;

    FlashBytes bytes_;
    std::uint16_t usedWords_ = flashWords;
    std::array<Instruction, flashWords + wordsPastEnd> instructions_;
};

} // namespace serialglow::avr
