#pragma once

#include "core/avr/peripherals/cycle.h"

#include <array>

namespace serialglow::avr {

/// A row of a timer's table of waveform generation modes.
struct Waveform {
    enum class Kind : std::uint8_t { NonPwm, FastPwm, PhaseCorrect, PhaseAndFrequencyCorrect };
    enum class Top : std::uint8_t { Fixed, CompareA, Capture };

    Kind kind = Kind::NonPwm;
    Top top = Top::Fixed;
    std::uint16_t fixedTop = 0xFFFF;

    bool operator==(const Waveform&) const = default;
};

/// The masks of a counter's flags in TIFR. The mask is 0 for a flag that the timer does not have.
struct CounterFlags {
    std::uint8_t overflow = 0;
    std::array<std::uint8_t, 2> compare{};
    std::uint8_t capture = 0;

    bool operator==(const CounterFlags&) const = default;
};

/// The counter, output compare units and waveform generator that all three timers have in common. It counts
/// in ticks of the timer's clock, and jumps from one value at which something happens to the next.
class CounterUnit {
public:
    enum Channel : std::uint8_t { A, B };
    /// The COMn1:0 bits. In PWM modes, Clear is the non-inverting output and Set the inverting one.
    enum class OutputMode : std::uint8_t { Disconnected, Toggle, Clear, Set };

    struct Progress {
        std::uint8_t flags = 0;
        Cycle ticksHigh = 0; ///< For how many of the ticks output A was high.
    };

    CounterUnit(std::uint16_t max, CounterFlags flags);

    void configure(Waveform waveform, unsigned outputBitsA, unsigned outputBitsB);
    void setCount(std::uint16_t count);
    void setCompare(Channel channel, std::uint16_t value);
    void setCapture(std::uint16_t value) { capture_ = value; }
    void forceCompare(Channel channel);

    std::uint16_t count() const { return count_; }
    std::uint16_t compare(Channel channel) const { return units_[channel].buffer; }
    std::uint16_t capture() const { return capture_; }
    const Waveform& waveform() const { return waveform_; }
    std::uint16_t max() const { return max_; }
    std::uint16_t top() const;
    bool captureIsTop() const { return waveform_.top == Waveform::Top::Capture; }
    bool drivesPin(Channel channel) const { return units_[channel].mode != OutputMode::Disconnected; }
    bool output(Channel channel) const { return units_[channel].output; }
    bool outputBeforeLastTick(Channel channel) const { return units_[channel].outputBefore; }

    Progress advance(Cycle ticks);
    /// The ticks until one of these flags of TIFR is set, or `never`.
    Cycle ticksUntil(std::uint8_t flags) const;
    /// The outputs keep their levels for at least this many ticks.
    Cycle ticksUntilOutputsMayChange() const { return plainTicks() + 1; }

    bool operator==(const CounterUnit&) const = default;

private:
    struct CompareUnit {
        std::uint16_t value = 0;
        std::uint16_t buffer = 0;
        OutputMode mode = OutputMode::Disconnected;
        bool output = false;
        bool outputBefore = false;

        void act(bool opposite);
        bool operator==(const CompareUnit&) const = default;
    };

    struct Tick {
        std::uint8_t flags = 0;
        bool endsPeriod = false;
    };

    bool isPwm() const { return waveform_.kind != Waveform::Kind::NonPwm; }
    bool isDualSlope() const { return waveform_.kind >= Waveform::Kind::PhaseCorrect; }
    /// Whether it is in its round of the normal or the CTC mode, and drives no pin. Most programs' ticks come
    /// from such a counter, whose future has a simple formula.
    bool onlyCounts() const;
    /// Call this only if `onlyCounts`.
    Cycle ticksUntilLeaving(unsigned value) const;
    Progress advanceByEvents(Cycle ticks);
    /// The number of coming ticks that change nothing except the count.
    unsigned plainTicks() const;
    void move(unsigned ticks);
    Tick tick();
    Tick countOneSlope(bool atTop);
    Tick countTwoSlopes(bool atTop);
    void loadBuffers();

    std::uint16_t max_;
    CounterFlags flags_;
    Waveform waveform_;
    std::array<CompareUnit, 2> units_;
    std::uint16_t count_ = 0;
    std::uint16_t capture_ = 0;
    bool countsDown_ = false;
    bool compareBlocked_ = false;
};

} // namespace serialglow::avr
