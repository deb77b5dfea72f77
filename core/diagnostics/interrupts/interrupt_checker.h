#pragma once

#include "core/diagnostics/check_context.h"
#include "core/diagnostics/vectors.h"

namespace serialglow {

/// Finds `no-handler` and `never-fires`. It records where each interrupt was enabled.
class InterruptChecker {
public:
    explicit InterruptChecker(CheckContext& context) : context_(context) {}

    void onWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value);
    void onInterrupt(avr::CpuPosition now, avr::Vector vector);
    void onWatchdogReset();

    VectorContent contentOf(avr::Vector vector);
    /// The instruction that enabled the interrupt. Empty while it is disabled.
    std::optional<std::uint16_t> enabledAt(avr::Vector vector) const;

    Instant nextCheck() const { return due_.value_or(Instant::max()); }
    void check(Instant now);

private:
    struct Source {
        std::optional<std::uint16_t> enabledAt;
        Instant due;
        bool isSettled = false; ///< It was reported, or code that has not run yet may explain it.
        std::optional<std::uint16_t> examinedAddress;
        VectorContent content{};
    };

    std::string noHandlerWording(avr::Vector vector, VectorContent content) const;
    /// Each of these returns why the interrupt cannot happen, or an empty text if it does not know.
    std::string whyInterruptsAreOff(Instant now);
    std::string whySourceIsSilent(avr::Vector vector);
    std::string missingHandlers();
    bool pollsFlagOf(avr::Vector vector);
    bool hasUnrunWrite(std::initializer_list<avr::Io> addresses, avr::Vector silent) const;

    CheckContext& context_;
    std::array<Source, avr::vectorCount> sources_;
    /// For each timer: it ran, and the program stopped it on purpose.
    std::array<bool, 3> wasStopped_{};
    bool toldOfSei_ = false;
    std::optional<Instant> due_;
};

} // namespace serialglow
