#pragma once

#include "core/avr/peripherals/clock_select.h"
#include "core/avr/peripherals/counter_unit.h"

namespace serialglow::avr {

/// "16-bit Timer/Counter1".
class Timer1 {
public:
    std::uint8_t peek(Io address) const;
    /// Reading a low byte latches its high byte in TEMP.
    void afterRead(Io address);
    void write(Io address, std::uint8_t value);

    // Both functions return the flags that they set. `prescaler` is the state before these cycles.
    std::uint8_t advance(Cycle cycles, Prescaler prescaler) {
        const Cycle ticks = clock().ticksIn(cycles, prescaler);
        return ticks == 0 ? 0 : counter_.advance(ticks).flags;
    }
    std::uint8_t senseEdges(Edges edges);

    ClockSelect clock() const { return ClockSelect(controlB_); }
    const CounterUnit& counter() const { return counter_; }
    bool cancelsNoise() const { return hasAny(controlB_, bits("ICNC1")); }
    bool runsInReservedMode() const;

    bool operator==(const Timer1&) const = default;

private:
    unsigned mode() const;
    void configure();

    std::uint8_t controlA_ = 0;
    std::uint8_t controlB_ = 0;
    std::uint8_t temp_ = 0;
    CounterUnit counter_{0xFFFF, {bits("TOV1"), {bits("OCF1A"), bits("OCF1B")}, bits("ICF1")}};
};

} // namespace serialglow::avr
