#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds `switch-bounce`. A correct handler also runs again at each bounce. So the checker looks for a byte
/// that the handler increments in two runs for one move of a switch.
class BounceChecker {
public:
    explicit BounceChecker(CheckContext& context) : context_(context) {}

    /// Call this when a switch that bounces is pressed or released.
    void onMove(Instant now);
    void onInterrupt(avr::CpuPosition now, avr::Vector vector);
    void onHandlerEnd(avr::CpuPosition now, avr::Vector vector);

private:
    CheckContext& context_;
    avr::Cycle watchesUntil_ = 0;
    std::optional<avr::Vector> running_;
    std::vector<std::uint8_t> before_;
    /// The bytes that a handler has incremented, with the value that it left in each.
    std::map<std::pair<avr::Vector, unsigned>, std::uint8_t> counted_;
};

} // namespace serialglow
