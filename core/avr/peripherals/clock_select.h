#pragma once

#include "core/avr/peripherals/edge_detector.h"
#include "core/avr/peripherals/prescaler.h"
#include "core/avr/peripherals/registers.h"

namespace serialglow::avr {

/// "Timer/Counter0 and Timer/Counter1 Prescalers": what the CSn2:0 bits of either timer choose.
class ClockSelect {
public:
    explicit ClockSelect(std::uint8_t control) : choice_(control & bits("CS02 CS01 CS00")) {}

    bool isInternal() const { return choice_ != 0 && !isExternal(); }
    bool isExternal() const { return choice_ >= onFallingEdge; }
    /// The prescaler divides an internal clock by 2 to this power.
    int shift() const { return shifts[choice_]; }

    Cycle ticksIn(Cycle cycles, Prescaler prescaler) const {
        return isInternal() ? prescaler.ticksIn(cycles, shift()) : 0;
    }
    Cycle cyclesFor(Cycle ticks, Prescaler prescaler) const {
        return isInternal() ? prescaler.clocksFor(ticks, shift()) : never;
    }
    bool hasJustTicked(Prescaler prescaler) const { return isInternal() && prescaler.phase(shift()) == 0; }
    bool ticksOn(Edges edges, std::uint8_t input) const {
        return isExternal() && hasAny(choice_ == onFallingEdge ? edges.falling : edges.rising, input);
    }

private:
    static constexpr std::uint8_t onFallingEdge = 6;
    static constexpr std::array<std::uint8_t, 8> shifts{0, 0, 3, 6, 8, 10, 0, 0};

    std::uint8_t choice_;
};

} // namespace serialglow::avr
