#include "core/avr/peripherals/eight_bit_counter.h"

#include "core/avr/peripherals/registers.h"

namespace serialglow::avr {

std::uint8_t EightBitCounter::peek(Register which) const {
    if (which == Register::Control)
        return control_;
    return lowByte(which == Register::Count ? count() : compare(A));
}

void EightBitCounter::write(Register which, std::uint8_t value) {
    if (which == Register::Control)
        writeControl(value);
    else if (which == Register::Count)
        setCount(value);
    else
        setCompare(A, value);
}

/// Tables 38 and 50.
void EightBitCounter::writeControl(std::uint8_t value) {
    using enum Waveform::Kind;
    using enum Waveform::Top;
    control_ = value & ~bits("FOC0");
    const bool oneSlope = hasAny(value, bits("WGM01"));
    const Waveform waveform = hasAny(value, bits("WGM00"))
                                  ? Waveform{oneSlope ? FastPwm : PhaseCorrect, Fixed, 0xFF}
                                  : Waveform{NonPwm, oneSlope ? CompareA : Fixed, 0xFF};
    configure(waveform, fieldOf(value, bits("COM01 COM00")), 0);
    if (hasAny(value, bits("FOC0")))
        forceCompare(A);
}

} // namespace serialglow::avr
