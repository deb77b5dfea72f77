#pragma once

#include "core/avr/cpu/flash.h"

namespace serialglow::avr {

/// A debugger's hold on the CPU. It hands the CPU a flash in which the instructions that concern it are
/// traps, so all others run at full speed.
class Traps {
public:
    enum class Verdict : std::uint8_t {
        Pass,
        Count, ///< It goes on, but the loop that this is in must not be skipped.
        Stop,
        StopAfter,
    };

    virtual ~Traps() = default;

    /// Asked again after each trap.
    virtual const Flash& flash() const = 0;
    // The chip's CPU is up to date, and so are its peripherals as far as their events go.
    virtual Verdict beforeInstruction() = 0;
    virtual Verdict beforeInterrupt() = 0;
    /// Whether the last verdict has stopped the CPU.
    virtual bool holds() const = 0;
};

} // namespace serialglow::avr
