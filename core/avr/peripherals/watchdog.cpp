#include "core/avr/peripherals/watchdog.h"

namespace serialglow::avr {

void Watchdog::write(std::uint8_t value, Cycle now, std::uint32_t cpuHz) {
    const bool wasEnabled = enabled();
    control_ =
        (value & bits("WDE WDP2 WDP1 WDP0")) | onlyIf(wasEnabled && !turnOff_.allowsWrite(), bits("WDE"));
    if (hasAll(value, bits("WDTOE WDE")))
        turnOff_.set();
    if (enabled() != wasEnabled)
        restart(now);
    timeOut_ = enabled() ? cyclesInMicroseconds(period().count(), cpuHz) : never;
}

std::chrono::microseconds Watchdog::period() const {
    constexpr std::chrono::microseconds shortest(16'384);
    return shortest * (1U << fieldOf(control_, bits("WDP2 WDP1 WDP0")));
}

} // namespace serialglow::avr
