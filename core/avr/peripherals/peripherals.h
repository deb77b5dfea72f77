#pragma once

#include "core/avr/peripherals/adc.h"
#include "core/avr/peripherals/analog_comparator.h"
#include "core/avr/peripherals/eeprom.h"
#include "core/avr/peripherals/external_interrupts.h"
#include "core/avr/peripherals/pin_low_times.h"
#include "core/avr/peripherals/spi.h"
#include "core/avr/peripherals/timer0.h"
#include "core/avr/peripherals/timer1.h"
#include "core/avr/peripherals/timer2.h"
#include "core/avr/peripherals/twi.h"
#include "core/avr/peripherals/usart.h"
#include "core/avr/peripherals/watchdog.h"

namespace serialglow::avr {

/// TIFR and TIMSK, which the three timers share.
struct TimerFlags {
    std::uint8_t raised = 0;
    std::uint8_t enabled = 0;

    bool operator==(const TimerFlags&) const = default;
};

/// PINx shows the pins as they were a cycle ago.
struct PinSynchroniser {
    PinSet before = 0;
    Cycle changedAt = never;

    bool operator==(const PinSynchroniser&) const = default;
};

/// The peripherals. Their default values are those after a reset.
struct Units {
    PowerMode mode = PowerMode::Active;
    SystemControl control;
    Watchdog watchdog;
    Eeprom eeprom;
    IoPorts ports;
    ExternalInterrupts externalInterrupts;
    EdgeDetector edgeDetector;
    Prescaler prescaler;
    TimerFlags timerFlags;
    Timer0 timer0;
    Timer1 timer1;
    Timer2 timer2;
    Spi spi;
    Usart usart;
    Twi twi;
    AnalogComparator comparator;
    Adc adc;

    bool operator==(const Units&) const = default;
};

/// The whole chip except its CPU, as it is at `now`. The peripherals are not clocked cycle by cycle. They
/// advance when the CPU accesses them, and at each event. An event is a change that the CPU or another
/// peripheral must see at the exact cycle.
struct Peripherals : Units {
    std::uint32_t cpuHz = 0;
    Cycle now = 0;
    PinDrive outside;
    PinSynchroniser synchroniser;
    RxdLine rxd;
    TxdLine txd;
    PinLowTimes portBLowTimes;
    EepromCells eepromCells{};

    /// For how many cycles the flags in `flags` that are clear in TIFR stay clear, unless a pin changes.
    Cycle untilTimerRaises(std::uint8_t flags) const;
    // These are two functions because the first is slower, and its result changes less often.
    Cycle untilTimerEvent() const;
    Cycle untilOtherEvent() const;
    /// `time` must not be after the next event.
    void advanceTo(Cycle time);
    /// Passes signals between the peripherals. Call this after each event and each change from outside.
    void propagate();
    /// Call this after a change that may affect a pin. `before` is the result of `synchronisedLevels` before
    /// the change.
    void noteChange(PinSet before);
    void reset(ResetCause cause);

    /// The CPU cycles in which Timer2's source gives this many clocks, which may be `never`.
    Cycle cyclesForTimer2(Cycle clocks) const;
    /// AIN1, or the pin that takes its place (Table 80).
    PinSet comparatorNegativeInput() const;

    bool operator==(const Peripherals&) const = default;
};

} // namespace serialglow::avr
