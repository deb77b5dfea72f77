#pragma once

#include "core/avr/peripherals/clock_select.h"
#include "core/avr/peripherals/eight_bit_counter.h"

namespace serialglow::avr {

/// "8-bit Timer/Counter0 with PWM".
class Timer0 {
public:
    struct Progress {
        std::uint8_t flags = 0;
        Cycle cyclesHigh = 0; ///< The cycles for which OC0 was high. OC0 can dim an LED.
    };

    std::uint8_t peek(Io address) const { return counter_.peek(registerAt(address)); }
    void write(Io address, std::uint8_t value) { counter_.write(registerAt(address), value); }

    /// `prescaler` is as it was before these cycles.
    Progress advance(Cycle cycles, Prescaler prescaler);
    /// Returns the flags that this raises.
    std::uint8_t senseEdges(Edges edges);

    ClockSelect clock() const { return ClockSelect(counter_.control()); }
    const CounterUnit& counter() const { return counter_; }

    bool operator==(const Timer0&) const = default;

private:
    static EightBitCounter::Register registerAt(Io address);

    EightBitCounter counter_{bits("TOV0"), bits("OCF0")};
};

} // namespace serialglow::avr
