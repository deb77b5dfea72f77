#pragma once

#include "core/avr/clock_select.h"
#include "core/avr/counter_unit.h"

namespace serialglow::avr {

/// "8-bit Timer/Counter0 with PWM".
class Timer0 {
public:
    struct Progress {
        std::uint8_t flags = 0;
        Cycle cyclesHigh = 0; ///< Of OC0, which can dim an LED.
    };

    std::uint8_t peek(Io address) const;
    void write(Io address, std::uint8_t value);

    /// `prescaler` is as it was before these cycles.
    Progress advance(Cycle cycles, Prescaler prescaler);
    /// Gives the flags that this raises.
    std::uint8_t senseEdges(Edges edges);

    ClockSelect clock() const { return ClockSelect(control_); }
    const CounterUnit& counter() const { return counter_; }

    bool operator==(const Timer0&) const = default;

private:
    std::uint8_t control_ = 0;
    CounterUnit counter_{0xFF, {bits("TOV0"), {bits("OCF0")}}};
};

} // namespace serialglow::avr
