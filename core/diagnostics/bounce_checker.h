#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// `switch-bounce`. A handler that ignores bounces runs again too, so the evidence is a byte that it counts
/// in two runs for one move of a switch.
class BounceChecker {
public:
    explicit BounceChecker(CheckContext& context) : context_(context) {}

    /// Of a switch that bounces.
    void onMove(Instant now);
    void onInterrupt(avr::CpuPosition now, avr::Vector vector);
    void onHandlerEnd(avr::CpuPosition now, avr::Vector vector);

private:
    CheckContext& context_;
    avr::Cycle watchesUntil_ = 0;
    std::optional<avr::Vector> running_;
    std::vector<std::uint8_t> before_;
    std::map<std::pair<avr::Vector, unsigned>, std::uint8_t>
        counted_; ///< With the value that it was left at.
};

} // namespace serialglow
