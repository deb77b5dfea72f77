#include "core/avr/peripherals/timer2.h"

#include <utility>

namespace serialglow::avr {

EightBitCounter::Register Timer2::registerAt(Io address) {
    using enum EightBitCounter::Register;
    if (address == io("TCCR2"))
        return Control;
    return address == io("OCR2") ? Compare : Count;
}

std::uint8_t Timer2::peek(Io address) const {
    if (address == io("ASSR")) {
        unsigned status = onlyIf(isAsynchronous_, bits("AS2"));
        for (std::size_t index = 0; index < pendingWrites_.size(); ++index)
            status |= onlyIf(pendingWrites_[index].edgesLeft > 0, 1U << index);
        return lowByte(status);
    }
    // TCCR2 and OCR2 read as they were last written, even while that value is on its way.
    const PendingWrite& pending = pendingWrites_[static_cast<std::size_t>(registerAt(address))];
    if (pending.edgesLeft == 0 || address == io("TCNT2"))
        return counter_.peek(registerAt(address));
    return pending.value & ~onlyIf(address == io("TCCR2"), bits("FOC2"));
}

void Timer2::write(Io address, std::uint8_t value) {
    constexpr std::uint8_t edgesToLatch = 2;
    if (address == io("ASSR")) {
        // The datasheet lets a change of clock corrupt the registers. Here only what was under way is lost.
        if (std::exchange(isAsynchronous_, hasAny(value, bits("AS2"))) != isAsynchronous_) {
            pendingWrites_ = {};
            crossingFlags_ = 0;
            resetsPrescaler_ = false;
        }
    } else if (isAsynchronous_) {
        pendingWrites_[static_cast<std::size_t>(registerAt(address))] = {value, edgesToLatch};
    } else {
        counter_.write(registerAt(address), value);
    }
}

void Timer2::resetPrescaler() {
    if (isAsynchronous_)
        resetsPrescaler_ = true;
    else
        prescaler_.reset();
}

int Timer2::shift() const {
    static constexpr std::array<std::uint8_t, 8> shifts{0, 0, 3, 5, 6, 7, 8, 10};
    return shifts[fieldOf(counter_.control(), bits("CS22 CS21 CS20"))];
}

bool Timer2::isBusy() const {
    return resetsPrescaler_ || pendingWrites_ != decltype(pendingWrites_){};
}

void Timer2::advancePendingWrites() {
    if (std::exchange(resetsPrescaler_, false))
        prescaler_.reset();
    for (std::size_t index = 0; index < pendingWrites_.size(); ++index) {
        PendingWrite& pending = pendingWrites_[index];
        if (pending.edgesLeft > 0 && --pending.edgesLeft == 0)
            counter_.write(static_cast<EightBitCounter::Register>(index), std::exchange(pending.value, 0));
    }
}

/// A flag takes one edge of the crystal to reach the CPU.
std::uint8_t Timer2::advanceAsynchronously(Cycle edges) {
    unsigned flags = 0;
    for (; edges > 0 && isBusy(); --edges) {
        // "The output compare function is disabled during writing to OCR2 or TCNT2."
        const bool comparing = !hasAny(peek(io("ASSR")), bits("OCR2UB TCN2UB"));
        flags |= std::exchange(crossingFlags_, count(1) & ~onlyIf(!comparing, bits("OCF2")));
        advancePendingWrites();
    }
    if (edges > 0) {
        flags |= crossingFlags_ | count(edges - 1);
        crossingFlags_ = count(1);
    }
    return lowByte(flags);
}

Cycle Timer2::clocksUntil(std::uint8_t flags) const {
    if (isAsynchronous_ && (isBusy() || hasAny(crossingFlags_, flags)))
        return 1;
    return runs() ? clocksFor(counter_.ticksUntil(flags)) + (isAsynchronous_ ? 1 : 0) : never;
}

} // namespace serialglow::avr
