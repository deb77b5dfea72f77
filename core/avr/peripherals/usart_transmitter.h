#pragma once

#include "core/avr/peripherals/serial_lines.h"
#include "core/avr/peripherals/usart_setup.h"

#include <optional>

namespace serialglow::avr {

/// "Data Transmission - The USART Transmitter". We assume that an idle transmitter begins its start bit at
/// once. The real chip may wait up to one bit for its baud rate clock.
class UsartTransmitter {
public:
    /// A write to UDR. The ninth bit comes from TXB8.
    void write(std::uint8_t value, const UsartSetup& setup);
    /// Call this after TXEN has been written.
    void startIfEnabled(const UsartSetup& setup);

    void advance(Cycle from, Cycle to, const UsartSetup& setup, TxdLine& line);
    Cycle untilNextBit() const { return isShifting() ? untilNextBit_ : never; }
    Cycle untilFrameEnds(const UsartSetup& setup) const {
        return isShifting() ? untilNextBit_ + Cycle{bitsLeft_ - 1U} * setup.cyclesPerBit() : never;
    }

    bool isShifting() const { return bitsLeft_ > 0; }
    bool isHigh() const { return !isShifting() || hasAny(frame_, 1); }
    bool bufferIsEmpty() const { return !buffer_; }
    bool isComplete() const { return isComplete_; }
    void clearComplete() { isComplete_ = false; }
    /// The settings with which the latest frame was sent, including TXB8.
    const std::optional<UsartSetup>& lastSetup() const { return lastSetup_; }

    bool operator==(const UsartTransmitter&) const = default;

private:
    void loadFrame(const UsartSetup& setup);

    std::optional<std::uint16_t> buffer_;
    std::uint16_t frame_ = 0; // The lowest bit is the one on the line.
    std::uint8_t bitsLeft_ = 0;
    bool isComplete_ = false;
    Cycle untilNextBit_ = 0;
    std::optional<UsartSetup> lastSetup_;
};

} // namespace serialglow::avr
