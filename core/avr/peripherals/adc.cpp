#include "core/avr/peripherals/adc.h"

#include <algorithm>
#include <utility>

namespace serialglow::avr {
namespace {

constexpr std::uint8_t inputBits = bits("MUX4 MUX3 MUX2 MUX1 MUX0");
// Where the groups of Table 84 begin.
constexpr unsigned amplifiedPairs = 8, againstAdc1 = 16, againstAdc2 = 24, bandgapInput = 30;

bool isDifferential(std::uint8_t selection) {
    const unsigned input = selection & inputBits;
    return input >= amplifiedPairs && input < bandgapInput;
}

Millivolts inputVoltage(unsigned input, PinSet levels) {
    const auto on = [&](unsigned channel) { return voltageOfChannel(channel, levels); };
    if (input < amplifiedPairs)
        return on(input);
    if (input < againstAdc1) {
        const unsigned negative = hasAny(input, bits("MUX2")) ? 2 : 0;
        return (on(negative + (input & bits("MUX0"))) - on(negative)) *
               (hasAny(input, bits("MUX1")) ? 200 : 10);
    }
    if (input < bandgapInput)
        return on(input % pinsPerPort) - on(input < againstAdc2 ? 1 : 2);
    return input == bandgapInput ? bandgapVoltage : 0;
}

std::uint16_t convert(std::uint8_t selection, PinSet levels) {
    constexpr Millivolts internalReference = 2560;
    constexpr int steps = 1024;
    const Millivolts reference = hasAll(selection, bits("REFS1 REFS0")) ? internalReference : supplyVoltage;
    const Millivolts input = inputVoltage(selection & inputBits, levels);
    if (isDifferential(selection))
        return std::clamp(input * (steps / 2) / reference, -steps / 2, steps / 2 - 1) & (steps - 1);
    return std::min(input * steps / reference, steps - 1);
}

} // namespace

std::uint8_t Adc::peek(Io address) const {
    if (address == io("ADMUX"))
        return multiplexer_;
    if (address == io("ADCSRA"))
        return control_ | onlyIf(stage_ != Stage::Idle, bits("ADSC"));
    const unsigned adjusted = hasAny(multiplexer_, bits("ADLAR")) ? result_ << 6 : result_;
    return address == io("ADCL") ? lowByte(adjusted) : highByte(adjusted);
}

void Adc::afterRead(Io address) {
    if (address == io("ADCL") || address == io("ADCH"))
        resultLocked_ = address == io("ADCL");
}

void Adc::write(Io address, std::uint8_t value) {
    if (address == io("ADMUX"))
        multiplexer_ = value;
    else if (address == io("ADCSRA"))
        writeControl(value);
}

void Adc::writeControl(std::uint8_t value) {
    control_ = (value & ~bits("ADSC ADIF")) | (control_ & ~value & bits("ADIF"));
    if (!enabled()) {
        stage_ = Stage::Idle;
        initialised_ = false;
        prescaler_.reset();
    }
    if (hasAny(value, bits("ADSC")))
        start();
}

int Adc::shift() const {
    return static_cast<int>(std::max(fieldOf(control_, bits("ADPS2 ADPS1 ADPS0")), 1U));
}

void Adc::start() {
    if (!enabled() || stage_ != Stage::Idle)
        return;
    stage_ = Stage::Starting;
    startedBy_ = StartedBy::Program;
    remaining_ = prescaler_.clocksFor(1, shift());
}

/// Table 81, in half periods of the ADC's clock.
void Adc::beginConversion() {
    struct Timing {
        Cycle sample;
        Cycle total;
    };
    constexpr Timing first{27, 50}, triggered{4, 27}, normal{3, 26}, delayed{5, 28};
    // A gain channel waits for a low phase of half the ADC's clock.
    const bool waits = isDifferential(multiplexer_) &&
                       (startedBy_ == StartedBy::LastConversion || prescaler_.phase(shift() + 1) != 0);
    Timing timing = waits ? delayed : normal;
    if (!std::exchange(initialised_, true))
        timing = first;
    else if (startedBy_ == StartedBy::Trigger)
        timing = triggered;
    lockedSelection_ = multiplexer_;
    stage_ = Stage::Sampling;
    remaining_ = timing.sample << (shift() - 1);
    afterSampling_ = (timing.total - timing.sample) << (shift() - 1);
}

void Adc::finishConversion(bool freeRunning) {
    result_ = resultLocked_ ? result_ : sample_;
    control_ |= bits("ADIF");
    stage_ = Stage::Idle;
    if (freeRunning && awaitsTrigger()) {
        startedBy_ = StartedBy::LastConversion;
        beginConversion();
    }
}

void Adc::sense(PinSet levels, bool trigger, bool freeRunning) {
    constexpr Cycle triggerDelay = 3;
    if (stage_ != Stage::Idle && remaining_ == 0) {
        if (stage_ == Stage::Starting) {
            beginConversion();
        } else if (stage_ == Stage::Sampling) {
            sample_ = convert(lockedSelection_, levels);
            stage_ = Stage::Converting;
            remaining_ = afterSampling_;
        } else {
            finishConversion(freeRunning);
        }
    }
    if (!std::exchange(trigger_, trigger) && trigger && awaitsTrigger() && stage_ == Stage::Idle) {
        prescaler_.reset();
        stage_ = Stage::Starting;
        startedBy_ = StartedBy::Trigger;
        remaining_ = triggerDelay;
    }
}

} // namespace serialglow::avr
