#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds out why no bytes are sent or received: `transmitter-off`, `receiver-off` and `nothing-sent`.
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
    void noteSent() { nextSample_.reset(); }
    bool hasTransmitter() const { return hasTransmitter_; }

    Instant nextCheck() const;
    void check(Instant now);

private:
    struct Polling {
        std::uint16_t instruction;
        Instant due;
        int count = 0;
    };

    bool awaitsTransmitter() const { return !hasTransmitter_ && !transmitterReported_; }
    void reportTransmitter(std::optional<std::uint16_t> instruction, Instant at, const std::string& symptom);
    void reportSilence(Instant now);

    CheckContext& context_;
    Instant transmitterDue_;
    bool hasTransmitter_ = false;
    bool transmitterReported_ = false;
    std::optional<Polling> polling_;
    Instant silenceDue_;
    std::optional<Instant> nextSample_;
    std::map<std::uint16_t, int> samples_;
};

} // namespace serialglow
