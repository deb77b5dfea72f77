#include "core/avr/peripherals/counter_unit.h"

#include "core/avr/peripherals/registers.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace serialglow::avr {

CounterUnit::CounterUnit(std::uint16_t max, CounterFlags flags)
    : max_(max), flags_(flags), waveform_{.fixedTop = max} {
    if (flags.compare[B] == 0) // The unused unit gets a value at which the counter has to stop anyway.
        units_[B].value = units_[B].buffer = max;
}

void CounterUnit::configure(Waveform waveform, unsigned outputBitsA, unsigned outputBitsB) {
    waveform_ = waveform;
    countsDown_ = countsDown_ && isDualSlope();
    if (!isPwm())
        loadBuffers();
    const auto connect = [&](Channel channel, unsigned outputBits) {
        const auto mode = static_cast<OutputMode>(outputBits);
        const bool canToggle = !isPwm() || (channel == A && waveform.top == Waveform::Top::CompareA);
        units_[channel].mode = mode == OutputMode::Toggle && !canToggle ? OutputMode::Disconnected : mode;
    };
    connect(A, outputBitsA);
    connect(B, outputBitsB);
}

void CounterUnit::setCount(std::uint16_t count) {
    count_ = count;
    compareBlocked_ = true;
}

void CounterUnit::setCompare(Channel channel, std::uint16_t value) {
    units_[channel].buffer = value & waveform_.fixedTop;
    if (!isPwm())
        loadBuffers();
}

void CounterUnit::forceCompare(Channel channel) {
    if (!isPwm())
        units_[channel].act(false);
}

void CounterUnit::CompareUnit::act(bool opposite) {
    if (mode == OutputMode::Toggle)
        output = !output;
    else if (mode != OutputMode::Disconnected)
        output = (mode == OutputMode::Set) != opposite;
}

void CounterUnit::loadBuffers() {
    for (CompareUnit& unit : units_)
        unit.value = unit.buffer;
}

std::uint16_t CounterUnit::top() const {
    if (waveform_.top == Waveform::Top::Fixed)
        return waveform_.fixedTop;
    return captureIsTop() ? capture_ : units_[A].value;
}

unsigned CounterUnit::plainTicks() const {
    if (compareBlocked_)
        return 0;
    // A value that lies behind the count gives a huge distance, as the subtraction wraps.
    const unsigned count = count_;
    if (countsDown_)
        return soonest(count, count - units_[A].value, count - units_[B].value);
    return soonest(max_ - count, top() - count, units_[A].value - count, units_[B].value - count);
}

void CounterUnit::move(unsigned ticks) {
    if (ticks == 0)
        return;
    count_ = static_cast<std::uint16_t>(countsDown_ ? count_ - ticks : count_ + ticks);
    for (CompareUnit& unit : units_)
        unit.outputBefore = unit.output;
}

/// Whatever a value causes happens at the tick that leaves it (Figures 50 and 52).
CounterUnit::Tick CounterUnit::tick() {
    const bool compares = !std::exchange(compareBlocked_, false);
    const bool atTop = count_ == top() && !countsDown_ && (compares || waveform_.top == Waveform::Top::Fixed);
    // At either end of a dual slope, a match belongs to the slope that begins there.
    const bool goesDown = isDualSlope() && (atTop || (countsDown_ && count_ != 0));
    unsigned flags = onlyIf(atTop && captureIsTop(), flags_.capture);
    for (const Channel channel : {A, B}) {
        CompareUnit& unit = units_[channel];
        unit.outputBefore = unit.output;
        if (compares && count_ == unit.value) {
            flags |= flags_.compare[channel];
            unit.act(goesDown);
        }
    }
    Tick result = isDualSlope() ? countTwoSlopes(atTop) : countOneSlope(atTop);
    result.flags |= flags;
    return result;
}

CounterUnit::Tick CounterUnit::countOneSlope(bool atTop) {
    const bool atMax = count_ == max_;
    count_ = atTop || atMax ? 0 : count_ + 1;
    if (isPwm() && atTop) {
        loadBuffers();
        for (CompareUnit& unit : units_) {
            if (unit.mode != OutputMode::Toggle)
                unit.act(true);
        }
    }
    return {lowByte(onlyIf(isPwm() ? atTop : atMax, flags_.overflow)), count_ == 0};
}

CounterUnit::Tick CounterUnit::countTwoSlopes(bool atTop) {
    const bool atBottom = count_ == 0 && (countsDown_ || atTop);
    if (waveform_.kind == Waveform::Kind::PhaseCorrect ? atTop : atBottom)
        loadBuffers();
    if (atTop) {
        // For symmetry around BOTTOM, the outputs are now as if the new values had matched on the way up.
        for (CompareUnit& unit : units_) {
            if (unit.mode != OutputMode::Toggle && unit.value <= count_)
                unit.act(unit.value == count_);
        }
    }
    countsDown_ = (countsDown_ || atTop) && !atBottom;
    if (!atTop || !atBottom)
        count_ = (countsDown_ ? count_ - 1 : count_ + 1) & max_;
    return {lowByte(onlyIf(atBottom, flags_.overflow)), atBottom};
}

bool CounterUnit::onlyCounts() const {
    return !isPwm() && !compareBlocked_ && !drivesPin(A) && !drivesPin(B) && count_ <= top();
}

Cycle CounterUnit::ticksUntilLeaving(unsigned value) const {
    return value > top() ? never : value - count_ + 1U + (value < count_ ? top() + 1U : 0U);
}

CounterUnit::Progress CounterUnit::advance(Cycle ticks) {
    if (!onlyCounts() || ticks == 0)
        return advanceByEvents(ticks);
    const auto leaves = [&](unsigned value) { return ticksUntilLeaving(value) <= ticks; };
    const unsigned flags = onlyIf(leaves(units_[A].value), flags_.compare[A]) |
                           onlyIf(leaves(units_[B].value), flags_.compare[B]) |
                           onlyIf(leaves(max_), flags_.overflow) |
                           onlyIf(captureIsTop() && leaves(top()), flags_.capture);
    const Cycle period = top() + 1U;
    const Cycle count = count_ + ticks - (count_ + ticks >= period ? period : 0);
    count_ = static_cast<std::uint16_t>(count < period ? count : count % period);
    for (CompareUnit& unit : units_)
        unit.outputBefore = unit.output;
    return {lowByte(flags), output(A) ? ticks : 0};
}

[[gnu::flatten, gnu::noinline]] CounterUnit::Progress CounterUnit::advanceByEvents(Cycle ticks) {
    struct Checkpoint {
        CounterUnit state;
        Cycle ticks;
        Cycle ticksHigh;
    };
    std::optional<Checkpoint> mark;
    Progress progress;
    for (int periods = 0; ticks > 0;) {
        const Cycle plain = std::min<Cycle>(plainTicks(), ticks);
        progress.ticksHigh += output(A) ? std::min(plain + 1, ticks) : 0;
        move(plain);
        ticks -= plain;
        if (ticks == 0)
            break;
        const Tick done = tick();
        --ticks;
        progress.flags |= done.flags;
        // A toggling output repeats after two periods. Once the whole state has repeated, further periods can
        // be skipped.
        if (!done.endsPeriod || ++periods % 2 != 0)
            continue;
        if (mark && mark->state == *this) {
            const Cycle repeats = ticks / (mark->ticks - ticks);
            progress.ticksHigh += repeats * (progress.ticksHigh - mark->ticksHigh);
            ticks %= mark->ticks - ticks;
        }
        mark = {*this, ticks, progress.ticksHigh};
    }
    return progress;
}

[[gnu::flatten]] Cycle CounterUnit::ticksUntil(std::uint8_t flags) const {
    // By then the buffers are loaded, and a whole period has run with their values.
    constexpr int periodsToBeSure = 3;
    if (!hasAny(flags, flags_.overflow | flags_.compare[A] | flags_.compare[B] | flags_.capture))
        return never;
    if (onlyCounts()) {
        const auto until = [&](unsigned flag, unsigned value) {
            return hasAny(flags, flag) ? ticksUntilLeaving(value) : never;
        };
        return soonest(until(flags_.compare[A], units_[A].value), until(flags_.compare[B], units_[B].value),
                       until(flags_.overflow, max_), until(onlyIf(captureIsTop(), flags_.capture), top()));
    }
    CounterUnit ahead = *this;
    Cycle ticks = 0;
    for (int periods = 0; periods < periodsToBeSure;) {
        const unsigned plain = ahead.plainTicks();
        ahead.move(plain);
        const Tick done = ahead.tick();
        ticks += plain + 1;
        if (hasAny(done.flags, flags))
            return ticks;
        periods += done.endsPeriod ? 1 : 0;
    }
    return never;
}

} // namespace serialglow::avr
