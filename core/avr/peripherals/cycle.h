#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

/// The ATmega32, after Atmel's datasheet "ATmega32, ATmega32L" (2503F). Where the datasheet is silent, a
/// comment says what is assumed.
namespace serialglow::avr {

/// A count of CPU clocks: a length of time, or the time since power-on.
using Cycle = std::uint64_t;

/// Later than any run, and safe to add to the present.
constexpr Cycle never = std::numeric_limits<Cycle>::max() / 4;

/// std::min of a list goes through memory, which shows in the profile.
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
