#pragma once

#include "core/diagnostics/check_context.h"
#include "core/diagnostics/vectors.h"

namespace serialglow {

/// Knows where each interrupt was enabled, for `no-handler` and `never-fires`.
class InterruptChecker {
public:
    explicit InterruptChecker(CheckContext& context) : context_(context) {}

    void onWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value);
    void onInterrupt(avr::CpuPosition now, avr::Vector vector);
    void onWatchdogReset();

    VectorContent contentOf(avr::Vector vector);
    /// Empty while it is not enabled.
    std::optional<std::uint16_t> enabledAt(avr::Vector vector) const;

    std::optional<Instant> nextCheck() const { return due_; }
    void check(Instant now);

private:
    struct Source {
        std::optional<std::uint16_t> enabledAt;
        Instant due;
        bool hasCome = false;
        bool isSettled = false; ///< Reported, or excused by code that has yet to run.
        std::optional<std::uint16_t> examinedAddress;
        VectorContent content{};
    };

    std::string noHandlerWording(avr::Vector vector, VectorContent content) const;
    /// Each is empty unless it can tell why the interrupt cannot come.
    std::string whyInterruptsAreOff(Instant now);
    std::string whySourceIsSilent(avr::Vector vector);
    bool pollsFlagOf(avr::Vector vector) const;
    bool hasUnrunWrite(std::initializer_list<avr::Io> addresses, avr::Vector silent) const;

    CheckContext& context_;
    std::array<Source, avr::vectorCount> sources_;
    std::array<bool, 3> wasStopped_{}; ///< By timer: it ran, and the program stopped it on purpose.
    bool toldOfSei_ = false;
    std::optional<Instant> due_;
};

} // namespace serialglow
