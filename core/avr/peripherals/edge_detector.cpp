#include "core/avr/peripherals/edge_detector.h"

#include "core/avr/peripherals/registers.h"

#include <utility>

namespace serialglow::avr {

Edges EdgeDetector::clock(bool cancelsNoise) {
    samples_ = samples_ << 8 | inputs_;
    const auto delayedBy = [&](int cycles) { return lowByte(samples_ >> (8 * (cycles - 1))); };

    // The datasheet gives 2.5 to 3.5 cycles for the timers' inputs. For INT0 and INT1 we assume 2.
    unsigned outputs = (delayedBy(2) & (int0 | int1)) | (delayedBy(3) & (t0 | t1 | capture));
    if (cancelsNoise) {
        const unsigned allHigh = delayedBy(4) & delayedBy(5) & delayedBy(6) & delayedBy(7);
        const unsigned anyHigh = delayedBy(4) | delayedBy(5) | delayedBy(6) | delayedBy(7);
        outputs = (outputs & ~capture) | ((allHigh | (anyHigh & outputs_)) & capture);
    }
    const unsigned before = std::exchange(outputs_, lowByte(outputs));
    return {lowByte(outputs & ~before), lowByte(before & ~outputs)};
}

} // namespace serialglow::avr
