#include "core/avr/peripherals/external_interrupts.h"

#include <utility>

namespace serialglow::avr {

void ExternalInterrupts::senseLevels(PinSet levels, const SystemControl& control, PowerMode mode) {
    const std::uint8_t onLevels = sensingLevels(control);
    flags_ &= ~onLevels;
    heldLow_ = onLevels & (onlyIf(!hasAny(levels, pin("PD2")), bits("INT0")) |
                           onlyIf(!hasAny(levels, pin("PD3")), bits("INT1")));

    // Deep sleep clamps the input of a disabled interrupt to 0. That, like a change of ISC2, makes an edge.
    const bool clamped = !adcClockRuns(mode) && !hasAny(control.gicr(), bits("INT2"));
    const bool armed = (hasAny(levels, pin("PB2")) && !clamped) != hasAny(control.mcucsr(), bits("ISC2"));
    if (std::exchange(int2Armed_, armed) && !armed)
        flags_ |= bits("INTF2");
}

void ExternalInterrupts::senseEdges(Edges edges, const SystemControl& control) {
    const auto triggers = [&](unsigned senseBits, std::uint8_t input) {
        const std::array<unsigned, 4> wanted{0, static_cast<unsigned>(edges.rising | edges.falling),
                                             edges.falling, edges.rising};
        return hasAny(wanted[fieldOf(control.mcucr(), senseBits)], input);
    };
    flags_ |= onlyIf(triggers(bits("ISC01 ISC00"), EdgeDetector::int0), bits("INTF0")) |
              onlyIf(triggers(bits("ISC11 ISC10"), EdgeDetector::int1), bits("INTF1"));
}

} // namespace serialglow::avr
