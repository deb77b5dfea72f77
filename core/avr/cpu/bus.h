#pragma once

#include "core/avr/cpu/cpu_event.h"
#include "core/avr/cpu/observer.h"
#include "core/avr/peripherals/pin_log.h"

namespace serialglow::avr {

/// The CPU's view of the peripherals during one run. It knows how long the CPU may go on without looking up,
/// and whether anything has happened that could end a wait. All of it is derived, so none is the chip's
/// state.
class Bus {
public:
    /// What ends the run before its limit.
    struct Stops {
        bool atTxdEdge = false;
        bool atLedChange = false;
    };

    Bus(Peripherals& peripherals, CpuEventLog& cpuEvents, Cycle limit, Stops stops, PinLog* pins = nullptr);

    // The interpreter inlines all that it can see, and in a unity build that would be every peripheral.

    /// `mask` are the bits that the instruction looks at.
    [[gnu::noinline]] std::uint8_t read(Io address, Cycle at, std::uint8_t mask);
    /// Gives the cycles for which the CPU is halted.
    [[gnu::noinline]] Cycle write(Io address, std::uint8_t value, Cycle at, std::uint16_t instruction);
    /// The first of its kind ends the run.
    [[gnu::noinline]] void report(const CpuEvent& cpuEvent);
    [[gnu::noinline]] void applyHookResult(Observer::HookResult hookResult);
    Watchdog& watchdog() { return peripherals_.watchdog; }

    /// Deals with the events up to `now`.
    void processEventsUntil(Cycle now) {
        while (nextEvent_ <= now)
            takeEvent();
    }
    /// Also brings what has no events up to date.
    void advanceTo(Cycle now) {
        processEventsUntil(now);
        peripherals_.advanceTo(now);
    }
    /// For the observer, ahead of a write.
    [[gnu::noinline]] void prepareWrite(Cycle at);
    /// Follows any change to the peripherals that did not go through `write`.
    void noteChange();
    /// Enough for a change that no unit sees in another.
    void reschedule();

    Cycle limit() const { return limit_; }
    VectorSet requests() const { return requests_; }
    Cycle nextEvent() const { return std::min(nextEvent_, peripherals_.watchdog.timesOutAt()); }
    /// The CPU must look up at the first instruction that ends here or later.
    Cycle pauseCycle(bool interruptsOn) const {
        return interruptsOn && requests_ != 0 ? 0 : std::min(limit_, nextEvent());
    }

    /// Counts the events and the accesses that changed something. While it stands still, time has no effect
    /// on the CPU, except through the registers that are not steady.
    std::uint64_t changeCount() const { return changeCount_; }
    /// From here to the next disturbance, keeps track of how long the registers that are used stay steady.
    void watchAccesses(Cycle now) {
        if (now >= steadyUntil_)
            countChange();
        watching_ = true;
    }
    Cycle steadyUntil() const { return steadyUntil_; }

    /// The CPU only waits, and nothing will come of it before `time`.
    void noteIdleUntil(Cycle time) { idleUntil_ = time; }
    Cycle idleUntil() const { return idleUntil_; }

private:
    void takeEvent();
    void rescheduleAllButTimers();
    Cycle untilLedsMayChange();
    void countChange();
    void noteSteadiness(Io address, Cycle at, std::uint8_t mask);
    void reportOddWrite(Io address, std::uint8_t value, Cycle at, std::uint16_t instruction);

    Peripherals& peripherals_;
    CpuEventLog& cpuEvents_;
    Cycle limit_;
    bool stopsAtTxdEdge_;
    std::optional<std::uint8_t> watchedLeds_; // As they were at the start.
    PinLog* pins_;
    Cycle nextTimerEvent_ = never;
    Cycle nextEvent_ = never;
    VectorSet requests_ = 0;
    std::uint64_t changeCount_ = 0;
    bool watching_ = false;
    Cycle steadyUntil_ = never;
    Cycle idleUntil_ = 0;
};

} // namespace serialglow::avr
