#pragma once

#include "core/avr/peripherals/edge_detector.h"
#include "core/avr/peripherals/io_ports.h"
#include "core/avr/peripherals/system_control.h"

namespace serialglow::avr {

/// "External Interrupts". Its masks are those of GIFR, which are also those of GICR.
class ExternalInterrupts {
public:
    std::uint8_t flags() const { return flags_; }
    void clearFlags(std::uint8_t mask) { flags_ &= ~mask; }

    /// Those of INT0 and INT1 that are set to trigger on a low level.
    static std::uint8_t sensingLevels(const SystemControl& control) {
        return onlyIf(!hasAny(control.mcucr(), bits("ISC01 ISC00")), bits("INT0")) |
               onlyIf(!hasAny(control.mcucr(), bits("ISC11 ISC10")), bits("INT1"));
    }
    /// The interrupts that need no clock, and so can wake the CPU from any sleep mode.
    static std::uint8_t asynchronous(const SystemControl& control) {
        return sensingLevels(control) | bits("INT2");
    }

    /// Detects low levels, and the edges on INT2.
    void senseLevels(PinSet levels, const SystemControl& control, PowerMode mode);
    /// Detects the edges on INT0 and INT1.
    void senseEdges(Edges edges, const SystemControl& control);
    std::uint8_t requests(const SystemControl& control) const { return (flags_ | heldLow_) & control.gicr(); }

    bool operator==(const ExternalInterrupts&) const = default;

private:
    std::uint8_t flags_ = 0;
    std::uint8_t heldLow_ = 0;
    bool int2Armed_ = false;
};

} // namespace serialglow::avr
