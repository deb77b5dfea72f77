#pragma once

#include "core/avr/peripherals/interrupts.h"

namespace serialglow {

/// One of the three timers, in the terms that they have in common.
struct TimerView {
    TimerView(int which, const avr::Peripherals& units);

    /// The timer whose overflow or compare match this is.
    static std::optional<int> numberOf(avr::Vector vector);

    std::string name() const { return "Timer" + std::to_string(number); }
    /// The register that the counter counts up to, as a program writes it: "OCR1A". Empty for a fixed top.
    std::string topName() const;
    /// For Timer1, the low byte.
    avr::Io topRegister() const;

    int number;
    const avr::CounterUnit& counter;
    avr::Io clockRegister;
    avr::Io countRegister;
    std::uint8_t flags; ///< In TIFR.
    bool hasClock;
    avr::Cycle sourceHz;
    avr::Cycle divisor = 0; ///< 0 unless it counts that source.
};

} // namespace serialglow
