#pragma once

#include "core/avr/cpu/flash.h"

namespace serialglow::avr {

/// Lets a debugger stop the CPU. The debugger supplies a copy of the flash in which the instructions of
/// interest are traps, so all other instructions run at full speed.
class Traps {
public:
    enum class Verdict : std::uint8_t {
        Pass,
        Count, ///< Continue, but do not skip the present loop.
        Stop,
        StopAfter,
    };

    virtual ~Traps() = default;

    /// The chip calls this again after each trap.
    virtual const Flash& flash() const = 0;
    // During these two calls the CPU's state is up to date, and all due peripheral events have been handled.
    virtual Verdict beforeInstruction() = 0;
    virtual Verdict beforeInterrupt() = 0;
    /// Whether the last verdict has stopped the CPU.
    virtual bool holds() const = 0;
};

} // namespace serialglow::avr
