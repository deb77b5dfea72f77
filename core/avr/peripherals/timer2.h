#pragma once

#include "core/avr/peripherals/eight_bit_counter.h"
#include "core/avr/peripherals/prescaler.h"
#include "core/avr/peripherals/registers.h"

namespace serialglow::avr {

/// The 32.768 kHz crystal on TOSC1 and TOSC2. We assume that it is fitted, exact, and stable from power-on.
struct WatchCrystal {
    static constexpr Cycle hertz = 32'768;

    std::uint32_t cpuHz;

    Cycle edgesUntil(Cycle time) const { return time / cpuHz * hertz + time % cpuHz * hertz / cpuHz; }
    Cycle timeOfEdge(Cycle edge) const {
        return edge / hertz * cpuHz + (edge % hertz * cpuHz + hertz - 1) / hertz;
    }
};

/// "8-bit Timer/Counter2 with PWM and Asynchronous Operation". It counts in clocks of its source: CPU cycles,
/// or edges of the watch crystal.
class Timer2 {
public:
    std::uint8_t peek(Io address) const;
    void write(Io address, std::uint8_t value);
    /// Called when the program sets PSR2.
    void resetPrescaler();
    bool resetsPrescaler() const { return resetsPrescaler_; }

    /// Returns the flags that reach TIFR.
    std::uint8_t advance(Cycle clocks) {
        if (!isAsynchronous_)
            return count(clocks);
        return clocks == 0 ? 0 : advanceAsynchronously(clocks);
    }
    /// These flags and ASSR keep their values for at least this many clocks.
    Cycle clocksUntil(std::uint8_t flags) const;
    /// Timer2's own registers keep their values for at least this many clocks.
    Cycle clocksUntilTick() const { return isBusy() ? 1 : clocksFor(1); }
    Cycle clocksUntilOutputMayChange() const {
        return isBusy() ? 1 : clocksFor(counter_.ticksUntilOutputsMayChange());
    }

    bool runs() const { return hasAny(counter_.control(), bits("CS22 CS21 CS20")); }
    /// The prescaler divides the clock by 2 to this power.
    int shift() const;
    bool isAsynchronous() const { return isAsynchronous_; }
    /// Whether a write has not yet reached the crystal's clock domain.
    bool isBusy() const;
    bool hasJustTicked() const { return !isAsynchronous_ && runs() && prescaler_.phase(shift()) == 0; }
    const CounterUnit& counter() const { return counter_; }

    bool operator==(const Timer2&) const = default;

private:
    /// A value on its way into the crystal's clock domain.
    struct PendingWrite {
        std::uint8_t value = 0;
        std::uint8_t edgesLeft = 0;

        bool operator==(const PendingWrite&) const = default;
    };

    static EightBitCounter::Register registerAt(Io address);
    Cycle clocksFor(Cycle ticks) const { return runs() ? prescaler_.clocksFor(ticks, shift()) : never; }
    void advancePendingWrites();
    std::uint8_t count(Cycle clocks) {
        const std::uint8_t flags = runs() ? counter_.advance(prescaler_.ticksIn(clocks, shift())).flags : 0;
        prescaler_.advance(clocks);
        return flags;
    }
    std::uint8_t advanceAsynchronously(Cycle edges);

    bool isAsynchronous_ = false;
    bool resetsPrescaler_ = false;
    std::uint8_t crossingFlags_ = 0; // Raised at the last edge, and not yet synchronised to the CPU.
    std::array<PendingWrite, 3> pendingWrites_; // Indexed by EightBitCounter::Register.
    Prescaler prescaler_;
    EightBitCounter counter_{bits("TOV2"), bits("OCF2")};
};

} // namespace serialglow::avr
