#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// `switch-bounce`. A handler that ignores bounces runs again too, so the evidence is a byte that it counts
/// in two runs for one move of a switch.
class BounceWatcher {
public:
    explicit BounceWatcher(Scene& scene) : scene_(scene) {}

    /// Of a switch that bounces.
    void onMove(Instant now);
    void onInterrupt(avr::Moment now, avr::Vector vector);
    void onHandlerEnd(avr::Moment now, avr::Vector vector);

private:
    Scene& scene_;
    avr::Cycle watchesUntil_ = 0;
    std::optional<avr::Vector> running_;
    std::vector<std::uint8_t> before_;
    std::map<std::pair<avr::Vector, unsigned>, std::uint8_t>
        counted_; ///< With the value that it was left at.
};

} // namespace serialglow
