#pragma once

#include "core/avr/peripherals/peripherals.h"

/// "Alternate Port Functions": the levels on the pins, including those that a peripheral controls. We assume
/// that the JTAG interface is off, and that an input with no driver and no pull-up reads 0.
namespace serialglow::avr {

inline bool oc0DrivesPin(const Units& units) {
    return units.timer0.counter().drivesPin(CounterUnit::A) && hasAny(units.ports.direction, pin("PB3"));
}

/// The pins that the chip drives.
PinDrive pinOutputs(const Units& units);

/// The pins of port B that are driven low, which is what lights an LED.
inline std::uint8_t litLeds(const Units& units) {
    const PinDrive outputs = pinOutputs(units);
    return highByte(outputs.driven & ~outputs.high);
}

PinSet pinLevels(const Peripherals& chip, PinDrive outputs);

inline PinSet pinLevels(const Peripherals& chip) {
    return pinLevels(chip, pinOutputs(chip));
}

/// What PINx reads.
PinSet synchronisedLevels(const Peripherals& chip);

/// For how many cycles these bits of PINx keep their values, unless there is an event or a write.
Cycle pinsSteadyFor(const Peripherals& chip, PinSet pins);

} // namespace serialglow::avr
