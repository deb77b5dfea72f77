#pragma once

#include "core/avr/peripherals/io_ports.h"

/// The analog units see only the pins' logic levels. VCC, AVCC and AREF are all at 5 V.
namespace serialglow::avr {

using Millivolts = int;

constexpr Millivolts supplyVoltage = 5000;
constexpr Millivolts bandgapVoltage = 1220;

constexpr Millivolts voltageOn(PinSet pin, PinSet levels) {
    return hasAny(levels, pin) ? supplyVoltage : 0;
}

constexpr Millivolts voltageOfChannel(unsigned channel, PinSet levels) {
    return voltageOn(pin("PA0") << channel, levels);
}

} // namespace serialglow::avr
