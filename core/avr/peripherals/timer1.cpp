#include "core/avr/peripherals/timer1.h"

namespace serialglow::avr {
namespace {

constexpr unsigned reservedMode = 13;

/// Table 47.
Waveform waveformOfMode(unsigned mode) {
    using enum Waveform::Kind;
    using enum Waveform::Top;
    static constexpr std::array<Waveform, 16> modes{{
        {NonPwm, Fixed},
        {PhaseCorrect, Fixed, 0x00FF},
        {PhaseCorrect, Fixed, 0x01FF},
        {PhaseCorrect, Fixed, 0x03FF},
        {NonPwm, CompareA},
        {FastPwm, Fixed, 0x00FF},
        {FastPwm, Fixed, 0x01FF},
        {FastPwm, Fixed, 0x03FF},
        {PhaseAndFrequencyCorrect, Capture},
        {PhaseAndFrequencyCorrect, CompareA},
        {PhaseCorrect, Capture},
        {PhaseCorrect, CompareA},
        {NonPwm, Capture},
        {NonPwm, Fixed}, // Reserved.
        {FastPwm, Capture},
        {FastPwm, CompareA},
    }};
    return modes[mode];
}

} // namespace

std::uint8_t Timer1::peek(Io address) const {
    switch (address) {
    case io("TCCR1A"):
        return controlA_;
    case io("TCCR1B"):
        return controlB_;
    case io("TCNT1L"):
        return lowByte(counter_.count());
    case io("ICR1L"):
        return lowByte(counter_.capture());
    case io("OCR1AL"):
        return lowByte(counter_.compare(CounterUnit::A));
    case io("OCR1AH"):
        return highByte(counter_.compare(CounterUnit::A));
    case io("OCR1BL"):
        return lowByte(counter_.compare(CounterUnit::B));
    case io("OCR1BH"):
        return highByte(counter_.compare(CounterUnit::B));
    default:
        return temp_;
    }
}

void Timer1::afterRead(Io address) {
    if (address == io("TCNT1L"))
        temp_ = highByte(counter_.count());
    else if (address == io("ICR1L"))
        temp_ = highByte(counter_.capture());
}

void Timer1::write(Io address, std::uint8_t value) {
    const std::uint16_t word = wordOf(temp_, value);
    switch (address) {
    case io("TCCR1A"):
        controlA_ = value & ~bits("FOC1A FOC1B");
        configure();
        if (hasAny(value, bits("FOC1A")))
            counter_.forceCompare(CounterUnit::A);
        if (hasAny(value, bits("FOC1B")))
            counter_.forceCompare(CounterUnit::B);
        break;
    case io("TCCR1B"):
        controlB_ = value & bits("ICNC1 ICES1 WGM13 WGM12 CS12 CS11 CS10");
        configure();
        break;
    case io("TCNT1L"):
        counter_.setCount(word);
        break;
    case io("OCR1AL"):
        counter_.setCompare(CounterUnit::A, word);
        break;
    case io("OCR1BL"):
        counter_.setCompare(CounterUnit::B, word);
        break;
    case io("ICR1L"):
        if (counter_.captureIsTop())
            counter_.setCapture(word);
        break;
    default:
        temp_ = value;
    }
}

unsigned Timer1::mode() const {
    return fieldOf(controlB_, bits("WGM13 WGM12")) << 2 | fieldOf(controlA_, bits("WGM11 WGM10"));
}

void Timer1::configure() {
    counter_.configure(waveformOfMode(mode()), fieldOf(controlA_, bits("COM1A1 COM1A0")),
                       fieldOf(controlA_, bits("COM1B1 COM1B0")));
}

bool Timer1::runsInReservedMode() const {
    return mode() == reservedMode && hasAny(controlB_, bits("CS12 CS11 CS10"));
}

std::uint8_t Timer1::senseEdges(Edges edges) {
    const std::uint8_t flags = clock().ticksOn(edges, EdgeDetector::t1) ? counter_.advance(1).flags : 0;
    const bool captures = hasAny(hasAny(controlB_, bits("ICES1")) ? edges.rising : edges.falling,
                                 onlyIf(!counter_.captureIsTop(), EdgeDetector::capture));
    if (captures)
        counter_.setCapture(counter_.count());
    return flags | onlyIf(captures, bits("ICF1"));
}

} // namespace serialglow::avr
