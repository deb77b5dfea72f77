#include "core/avr/peripherals/analog_comparator.h"

#include <utility>

namespace serialglow::avr {

void AnalogComparator::setOutput(bool output) {
    const bool toggles = std::exchange(output_, output) != output;
    const bool wanted = !hasAny(control_, bits("ACIS1")) || hasAny(control_, bits("ACIS0")) == output;
    control_ |= onlyIf(toggles && wanted, bits("ACI"));
}

} // namespace serialglow::avr
