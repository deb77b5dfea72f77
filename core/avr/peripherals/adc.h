#pragma once

#include "core/avr/peripherals/analog_levels.h"
#include "core/avr/peripherals/prescaler.h"

namespace serialglow::avr {

/// "Analog to Digital Converter", without noise or offset.
class Adc {
public:
    std::uint8_t peek(Io address) const;
    void afterRead(Io address);
    void write(Io address, std::uint8_t value);

    void advance(Cycle cycles) {
        if (!enabled())
            return;
        prescaler_.advance(cycles);
        remaining_ -= stage_ == Stage::Idle ? 0 : cycles;
    }
    Cycle untilEvent() const { return stage_ == Stage::Idle ? never : remaining_; }
    /// `trigger` is the flag that ADTS2:0 select, and false in free running mode.
    void sense(PinSet levels, bool trigger, bool freeRunning);
    /// Starts a conversion. Setting ADSC does that, and so does going to sleep.
    void start();

    bool enabled() const { return hasAny(control_, bits("ADEN")); }
    bool awaitsTrigger() const { return hasAll(control_, bits("ADEN ADATE")); }
    unsigned channel() const { return fieldOf(multiplexer_, bits("MUX2 MUX1 MUX0")); }

    bool interruptEnabled() const { return hasAny(control_, bits("ADIE")); }
    bool requestsInterrupt() const { return hasAll(control_, bits("ADIE ADIF")); }
    void acknowledge() { control_ &= ~bits("ADIF"); }

    bool operator==(const Adc&) const = default;

private:
    enum class Stage : std::uint8_t { Idle, Starting, Sampling, Converting };
    enum class StartedBy : std::uint8_t { Program, Trigger, LastConversion };

    int shift() const;
    void writeControl(std::uint8_t value);
    void beginConversion();
    void finishConversion(bool freeRunning);

    std::uint8_t multiplexer_ = 0;
    std::uint8_t control_ = 0;
    std::uint8_t lockedSelection_ = 0;
    std::uint16_t sample_ = 0;
    std::uint16_t result_ = 0;
    bool resultLocked_ = false;
    bool initialised_ = false;
    bool trigger_ = false;
    Stage stage_ = Stage::Idle;
    StartedBy startedBy_ = StartedBy::Program;
    Prescaler prescaler_;
    Cycle remaining_ = 0;
    Cycle afterSampling_ = 0;
};

} // namespace serialglow::avr
