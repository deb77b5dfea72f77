#include "core/avr/peripherals/usart_receiver.h"

namespace serialglow::avr {

void UsartReceiver::advance(Cycle from, Cycle to, const UsartSetup& setup, RxdLine& line) {
    while (inFrame_ || line.nextFall() <= to) {
        if (!inFrame_) {
            from = line.nextFall();
            inFrame_ = true;
            samplesTaken_ = payload_ = 0;
            untilSample_ = setup.cyclesPerBit() / 2;
        }
        if (untilSample_ > to - from) {
            untilSample_ -= to - from;
            return;
        }
        from += untilSample_;
        untilSample_ = setup.cyclesPerBit();
        line.advanceTo(from);
        sample(line.isHigh(), setup);
    }
}

void UsartReceiver::sample(bool high, const UsartSetup& setup) {
    const int position = samplesTaken_++;
    if (position == 0) {
        inFrame_ = !high; // A high level here means that the start bit was only a spike.
        if (inFrame_ && count_ > bufferSize) {
            --count_;
            overran_ = true;
        }
    } else if (position <= setup.payloadBits()) {
        payload_ |= onlyIf(high, 1U << (position - 1));
    } else {
        finishFrame(high, setup);
    }
}

void UsartReceiver::finishFrame(bool stopBit, const UsartSetup& setup) {
    inFrame_ = false;
    const std::uint16_t data = payload_ & ((1U << setup.dataBits()) - 1);
    const bool isAddress = setup.dataBits() == 9 ? highByte(data) != 0 : stopBit;
    if (wantsAddressesOnly_ && !isAddress)
        return;
    const bool wrongParity = setup.parity() != Parity::None &&
                             hasAny(payload_, 1U << setup.dataBits()) != parityBit(data, setup.parity());
    characters_[count_++] = {data, lowByte(onlyIf(!stopBit, bits("FE")) | onlyIf(wrongParity, bits("PE")))};
}

Cycle UsartReceiver::untilEvent(Cycle now, const UsartSetup& setup, const RxdLine& line) const {
    if (!inFrame_ && line.nextFall() == never)
        return never;
    const Cycle untilSample = inFrame_ ? untilSample_ : line.nextFall() - now + setup.cyclesPerBit() / 2;
    if (count_ > bufferSize) // The start bit overruns.
        return untilSample;
    const int furtherSamples = std::max(setup.payloadBits() + 1 - (inFrame_ ? samplesTaken_ : 0), 0);
    return untilSample + static_cast<Cycle>(furtherSamples) * setup.cyclesPerBit();
}

std::uint8_t UsartReceiver::flags() const {
    return onlyIf(hasData(), bits("RXC") | front().errors) | onlyIf(overran_, bits("DOR")) |
           onlyIf(wantsAddressesOnly_, bits("MPCM"));
}

void UsartReceiver::pop() {
    if (!hasData())
        return;
    std::copy(characters_.begin() + 1, characters_.begin() + count_, characters_.begin());
    --count_;
    overran_ = false;
}

void UsartReceiver::flush() {
    count_ = 0;
    overran_ = inFrame_ = false;
}

} // namespace serialglow::avr
