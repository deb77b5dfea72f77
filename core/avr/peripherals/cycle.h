#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

/// The ATmega32, as described in Atmel's datasheet "ATmega32, ATmega32L" (2503F). Where the datasheet does
/// not say what happens, a comment states our assumption.
namespace serialglow::avr {

/// A count of CPU clocks: a length of time, or the time since power-on.
using Cycle = std::uint64_t;

/// A cycle later than any run reaches. It is small enough to be added to the present cycle without overflow.
constexpr Cycle never = std::numeric_limits<Cycle>::max() / 4;

/// Like std::min of a list. That function copies the list to memory, which is measurably slower.
template <typename... More>
constexpr Cycle soonest(Cycle first, More... more) {
    ((first = std::min<Cycle>(first, more)), ...);
    return first;
}

/// The watchdog and the EEPROM have oscillators of their own, which run at 1 MHz.
constexpr Cycle cyclesInMicroseconds(Cycle microseconds, std::uint32_t cpuHz) {
    return microseconds * cpuHz / 1'000'000;
}

} // namespace serialglow::avr
