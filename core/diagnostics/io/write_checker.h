#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds writes that do not do what they seem to do: `bit-number`, `read-only`, `udr-overrun` and
/// `write-order`.
class WriteChecker {
public:
    explicit WriteChecker(CheckContext& context) : context_(context) {}

    void onWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value);

private:
    /// One of Timer1's 16-bit registers.
    struct Word {
        bool hasHighByte = false; ///< A high byte waits in TEMP for the low byte.
        std::optional<std::uint16_t> loneLowWrite;
        std::uint16_t value = 0; ///< The value that the register got from `loneLowWrite`.
    };

    void onWordByte(avr::CpuPosition now, avr::Io address, std::uint8_t value);
    bool lowByteFollows(std::uint16_t instruction, avr::Io low) const;

    CheckContext& context_;
    std::array<Word, 4> words_;
};

} // namespace serialglow
