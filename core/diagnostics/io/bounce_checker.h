#pragma once

#include "core/diagnostics/check_context.h"

#include <deque>

namespace serialglow {

/// Finds `switch-bounce`. Copies of the chip run ahead with the bounces, with a clean move, and with no move.
/// The mistake shows as a byte that the bounces leave further on than the clean move does.
class BounceChecker {
public:
    explicit BounceChecker(CheckContext& context) : context_(context) {}

    /// Call this before the chip sees the move. `bounces` has the times after `now` at which the pin flips
    /// again.
    void onMove(avr::PinSet pin, bool down, std::span<const Duration> bounces, Instant now);

private:
    static constexpr std::size_t mostTrials = 24;

    struct Result {
        avr::Chip chip;
        avr::PinSet pin;
        std::optional<unsigned> counter;
    };

    /// The data address of a byte that counts these bounces.
    std::optional<unsigned> counterOf(avr::PinSet pin, bool down, std::span<const Duration> bounces,
                                      Instant now) const;
    /// INT0, INT1 or INT2, if it is on this pin and enabled.
    std::optional<avr::Vector> handlerOf(avr::PinSet pin) const;
    void report(avr::PinSet pin, unsigned address, Instant at);

    CheckContext& context_;
    /// Each trial takes time, and a program that counts bounces soon shows it.
    std::size_t trialsLeft_ = mostTrials;
    /// The latest results. All snapshots share them, so that a step back does not repeat a trial.
    std::shared_ptr<std::deque<Result>> results_ = std::make_shared<std::deque<Result>>();
};

} // namespace serialglow
