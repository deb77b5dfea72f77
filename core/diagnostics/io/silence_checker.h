#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds out why no bytes are sent or received: `transmitter-off`, `no-usart`, `receiver-off` and
/// `nothing-sent`.
class SilenceChecker {
public:
    explicit SilenceChecker(CheckContext& context);

    /// A correct program may wait until `ready`, when the display accepts its first byte.
    void awaitDisplay(Instant ready);
    /// While the receiver is off, RXC is tainted. That reveals every branch on RXC, however the program tests
    /// it.
    void setReceiver(bool on);
    void onBranchOnRxc(avr::CpuPosition now);
    void onSendWithoutTransmitter(const avr::CpuEvent& cpuEvent);
    void noteTransmitter() { hasTransmitter_ = true; }
    void noteUsartWrite() { touchesUsart_ = true; }
    /// Call this for each character that the display gets. Returns whether the program can have meant it as
    /// one.
    bool onCharacter(UartChar character);
    void noteSent() { nextSample_.reset(); }
    /// The program has code for the USART, and has never enabled its transmitter.
    bool lacksTransmitter() const { return !hasTransmitter_ && touchesUsart_; }

    Instant nextCheck() const;
    void check(Instant now);

private:
    struct Polling {
        std::uint16_t instruction;
        Instant due;
        int count = 0;
    };

    bool awaitsTransmitter() const { return !hasTransmitter_ && !transmitterReported_; }
    bool mayBeSoftwareUart() const;
    void judgeTransmitter(Instant now);
    bool waitsForInput(std::uint16_t place) const;
    void reportSilence(Instant now);

    CheckContext& context_;
    Instant transmitterDue_;
    bool touchesUsart_ = false;
    std::bitset<256> cleanValues_;
    int cleanCharacters_ = 0;
    int damagedCharacters_ = 0;
    bool hasTransmitter_ = false;
    bool transmitterReported_ = false;
    std::optional<Polling> polling_;
    Instant silenceDue_;
    std::optional<Instant> nextSample_;
    std::map<std::uint16_t, int> samples_;
};

} // namespace serialglow
