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

/// The units as a reset leaves them.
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

/// All of the chip but its CPU, as it is at `now`. Nothing here ticks: it is brought up to date when the CPU
/// looks, and at each event. An event is a change that another unit or the CPU must hear of on time.
struct Peripherals : Units {
    std::uint32_t cpuHz = 0;
    Cycle now = 0;
    PinDrive outside;
    PinSynchroniser synchroniser;
    RxdLine rxd;
    TxdLine txd;
    PinLowTimes portBLowTimes;
    EepromCells eepromCells{};

    /// Those of these flags of TIFR that are clear stay so for at least this long, unless a pin changes.
    Cycle untilTimerRaises(std::uint8_t flags) const;
    // Apart, as the first takes longer to work out and changes less often.
    Cycle untilTimerEvent() const;
    Cycle untilOtherEvent() const;
    /// No further than the next event.
    void advanceTo(Cycle time);
    /// Lets the units see each other. Follows each event and each change from outside.
    void propagate();
    /// Follows a change that may have reached a pin. `before` is what `synchronisedLevels` gave before it.
    void noteChange(PinSet before);
    void reset(ResetCause cause);

    /// The CPU cycles in which Timer2's source gives this many clocks, which may be `never`.
    Cycle cyclesForTimer2(Cycle clocks) const;
    /// AIN1, or the pin that takes its place (Table 80).
    PinSet comparatorNegativeInput() const;

    bool operator==(const Peripherals&) const = default;
};

} // namespace serialglow::avr
