#pragma once

#include "core/avr/peripherals/peripherals.h"

#include <bit>

/// "Interrupts": which ones are requested, and which ones can wake the CPU.
namespace serialglow::avr {

/// Table 18, from the highest priority down.
enum class Vector : std::uint8_t {
    Reset,
    Int0,
    Int1,
    Int2,
    Timer2Compare,
    Timer2Overflow,
    Timer1Capture,
    Timer1CompareA,
    Timer1CompareB,
    Timer1Overflow,
    Timer0Compare,
    Timer0Overflow,
    SpiComplete,
    UsartReceived,
    UsartEmpty,
    UsartSent,
    AdcComplete,
    EepromReady,
    Comparator,
    Twi,
    SpmReady,
};

constexpr unsigned vectorCount = 21;

/// Where an interrupt is enabled, and what it is called.
struct VectorSpec {
    std::string_view name;  ///< The name in avr-libc, without "_vect".
    std::string_view label; ///< The name of the vector's address in m32def.inc.
    std::string_view enableBit;
    Io enableRegister;
    std::uint8_t enableMask;
};

/// `vector` must not be the reset.
const VectorSpec& specOf(Vector vector);

/// A bit for each Vector.
using VectorSet = std::uint32_t;

constexpr VectorSet setOf(Vector vector) {
    return VectorSet{1} << static_cast<unsigned>(vector);
}

constexpr Vector mostUrgent(VectorSet vectors) {
    return static_cast<Vector>(std::countr_zero(vectors));
}

/// The enabled interrupts whose flag or condition is set. During sleep, only those that can wake the CPU.
VectorSet requestedInterrupts(const Units& units);

/// Whether an interrupt is enabled that can end the present sleep. From Idle, any can.
bool canBeWoken(const Units& units);

/// Clears the interrupt's flag, if the chip does so when it takes that interrupt.
void acknowledge(Units& units, Vector vector);

/// Returns a word address.
inline std::uint16_t addressOf(Vector vector, const Units& units) {
    return units.control.firstVector() + 2 * static_cast<unsigned>(vector);
}

} // namespace serialglow::avr
