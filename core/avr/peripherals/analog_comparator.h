#pragma once

#include "core/avr/peripherals/analog_levels.h"

namespace serialglow::avr {

/// "Analog Comparator". Equal inputs give 0.
class AnalogComparator {
public:
    /// ACSR without ACO, which the CPU sees a cycle late.
    std::uint8_t control() const { return control_; }
    void write(std::uint8_t value) {
        control_ = (value & ~bits("ACO ACI")) | (control_ & ~value & bits("ACI"));
    }

    /// `negative` is AIN1, or the pin that the ADC's multiplexer selects.
    bool compare(PinSet levels, PinSet negative) const {
        const Millivolts positive =
            hasAny(control_, bits("ACBG")) ? bandgapVoltage : voltageOn(pin("PB2"), levels);
        return !hasAny(control_, bits("ACD")) && positive > voltageOn(negative, levels);
    }
    void setOutput(bool output);
    bool output() const { return output_; }

    bool triggersCapture() const { return hasAny(control_, bits("ACIC")); }
    bool flag() const { return hasAny(control_, bits("ACI")); }
    bool requestsInterrupt() const { return hasAll(control_, bits("ACIE ACI")); }
    void acknowledge() { control_ &= ~bits("ACI"); }

    bool operator==(const AnalogComparator&) const = default;

private:
    std::uint8_t control_ = 0;
    bool output_ = false;
};

} // namespace serialglow::avr
