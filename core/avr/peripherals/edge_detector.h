#pragma once

#include <cstdint>

namespace serialglow::avr {

struct Edges {
    std::uint8_t rising = 0;
    std::uint8_t falling = 0;
};

/// The synchronisers and edge detectors between the pins and the units that they trigger (Figure 38), with
/// Timer1's noise canceler. They are clocked cycle by cycle, but only while a change is passing through.
class EdgeDetector {
public:
    static constexpr std::uint8_t int0 = 1, int1 = 2, t0 = 4, t1 = 8, capture = 16;

    /// Inputs that no peripheral uses take effect at once, so that other uses of their pins cost no time.
    void setInputs(std::uint8_t levels, std::uint8_t listenedTo) {
        inputs_ = levels;
        samples_ = (samples_ & everySample * listenedTo) | everySample * (levels & ~listenedTo & 0xFF);
        outputs_ = (outputs_ & listenedTo) | (levels & ~listenedTo);
    }
    bool settled() const { return samples_ == everySample * inputs_; }
    Edges clock(bool cancelsNoise);

    bool operator==(const EdgeDetector&) const = default;

private:
    static constexpr std::uint64_t everySample = 0x0101'0101'0101'0101;

    // A byte for each of the last eight cycles. The lowest byte is the newest.
    std::uint64_t samples_ = 0;
    std::uint8_t inputs_ = 0;
    std::uint8_t outputs_ = 0;
};

} // namespace serialglow::avr
