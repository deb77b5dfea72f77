#include "core/avr/watchdog.h"

namespace serialglow::avr {

void Watchdog::write(std::uint8_t value, Cycle now, std::uint32_t cpuHz) {
    constexpr Cycle shortestTimeOut = 16'384;
    const bool wasEnabled = enabled();
    control_ =
        (value & bits("WDE WDP2 WDP1 WDP0")) | onlyIf(wasEnabled && !turnOff_.allowsWrite(), bits("WDE"));
    if (hasAll(value, bits("WDTOE WDE")))
        turnOff_.set();
    if (enabled() != wasEnabled)
        restart(now);
    const unsigned doublings = fieldOf(control_, bits("WDP2 WDP1 WDP0"));
    timeOut_ = enabled() ? cyclesInMicroseconds(shortestTimeOut << doublings, cpuHz) : never;
}

} // namespace serialglow::avr
