#pragma once

#include "core/avr/peripherals/interrupts.h"

namespace serialglow {

/// Describes any of the three timers in the same terms.
struct TimerView {
    TimerView(int which, const avr::Peripherals& units);

    /// The timer whose overflow or compare match this is.
    static std::optional<int> numberOf(avr::Vector vector);

    std::string name() const { return "Timer" + std::to_string(number); }
    /// The register that the counter counts up to, as a program writes it: "OCR1A". Empty for a fixed top.
    std::string topName() const;
    /// For Timer1 this is the low byte.
    avr::Io topRegister() const;

    /// In cycles of the CPU, if the program does not write the count. 0 if `divisor` is 0.
    avr::Cycle periodIn(std::uint32_t cpuHz) const;
    /// Whether no other period comes nearer to 100 Hz, 250 Hz or the like. `hertz` replaces `sourceHz`.
    bool isNearestToRoundRate(avr::Cycle counts, std::optional<avr::Cycle> hertz = {}) const;

    int number;
    const avr::CounterUnit& counter;
    avr::Io clockRegister;
    avr::Io countRegister;
    std::uint8_t flags; ///< The timer's flags in TIFR.
    bool hasClock;
    avr::Cycle sourceHz;
    avr::Cycle divisor = 0; ///< 0 if the timer is stopped or counts an external pin.
};

} // namespace serialglow
