#pragma once

#include "core/avr/cpu/cpu_event.h"
#include "core/avr/cpu/observer.h"
#include "core/avr/peripherals/pin_log.h"

namespace serialglow::avr {

/// Connects the CPU to the peripherals during one run. It knows how long the CPU may run before it must
/// pause, and whether anything has changed that could end an idle loop. It computes all of this from the
/// peripherals, so a snapshot does not need it.
class Bus {
public:
    /// What ends the run before its limit.
    struct Stops {
        bool atTxdEdge = false;
        bool atLedChange = false;
    };

    Bus(Peripherals& peripherals, CpuEventLog& cpuEvents, Cycle limit, Stops stops, PinLog* pins = nullptr);

    // These functions must not be inlined. Otherwise a unity build would copy every peripheral into the
    // interpreter.

    /// `mask` has the bits that the instruction uses.
    [[gnu::noinline]] std::uint8_t read(Io address, Cycle at, std::uint8_t mask);
    /// Returns the cycles for which the CPU is halted.
    [[gnu::noinline]] Cycle write(Io address, std::uint8_t value, Cycle at, std::uint16_t instruction);
    /// The first event of each kind ends the run.
    [[gnu::noinline]] void report(const CpuEvent& cpuEvent);
    [[gnu::noinline]] void applyHookResult(Observer::HookResult hookResult);
    Watchdog& watchdog() { return peripherals_.watchdog; }

    /// Handles every peripheral event that is due at or before `now`.
    void processEventsUntil(Cycle now) {
        while (nextEvent_ <= now)
            takeEvent();
    }
    /// Handles the events, and also advances the peripherals that have no event.
    void advanceTo(Cycle now) {
        processEventsUntil(now);
        peripherals_.advanceTo(now);
    }
    /// Brings the peripherals up to date, so that the observer can look at them before a write.
    [[gnu::noinline]] void prepareWrite(Cycle at);
    /// Call this after any change to the peripherals that did not go through `write`.
    void noteChange();
    /// A cheaper form of `noteChange`, for a change in one peripheral that no other peripheral can see.
    void reschedule();
    /// A cheaper form again, for a change to TIFR alone.
    void rescheduleTimers();

    Cycle limit() const { return limit_; }
    VectorSet requests() const { return requests_; }
    Cycle nextEvent() const { return std::min(nextEvent_, peripherals_.watchdog.timesOutAt()); }
    /// The CPU must pause after the first instruction that ends at this cycle or later.
    Cycle pauseCycle(bool interruptsOn) const {
        return interruptsOn && requests_ != 0 ? 0 : std::min(limit_, nextEvent());
    }

    /// Counts the events and accesses that changed something. While the count stays the same, the CPU can
    /// notice time only by reading a register that changes by itself, such as a timer's counter.
    std::uint64_t changeCount() const { return changeCount_; }
    /// Until the next change, records how long the registers that the CPU accesses will keep their values.
    void watchAccesses(Cycle now) {
        if (now >= steadyUntil_)
            countChange();
        watching_ = true;
    }
    Cycle steadyUntil() const { return steadyUntil_; }

    /// The CPU is in an idle loop, which cannot end before `time`.
    void noteIdleUntil(Cycle time) { idleUntil_ = time; }
    Cycle idleUntil() const { return idleUntil_; }

private:
    void takeEvent();
    void rescheduleAllButTimers();
    void concludeSchedule();
    Cycle untilLedsMayChange();
    void countChange();
    void noteSteadiness(Io address, Cycle at, std::uint8_t mask);
    void reportOddWrite(Io address, std::uint8_t value, Cycle at, std::uint16_t instruction);

    Peripherals& peripherals_;
    CpuEventLog& cpuEvents_;
    Cycle limit_;
    bool stopsAtTxdEdge_;
    std::optional<std::uint8_t> watchedLeds_; // The LEDs at the start of the run.
    PinLog* pins_;
    Cycle nextTimerEvent_ = never;
    Cycle nextOtherEvent_ = never;
    Cycle nextEvent_ = never;
    VectorSet requests_ = 0;
    std::uint64_t changeCount_ = 0;
    bool watching_ = false;
    Cycle steadyUntil_ = never;
    Cycle idleUntil_ = 0;
};

} // namespace serialglow::avr
