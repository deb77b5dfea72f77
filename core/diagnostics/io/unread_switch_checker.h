#pragma once

#include "core/diagnostics/check_context.h"
#include "core/emulator/buttons.h"

namespace serialglow {

/// Finds out why a pressed switch can have no effect: `switch-unread`, and the mistakes of
/// switch_registers.h.
class UnreadSwitchChecker {
public:
    explicit UnreadSwitchChecker(CheckContext& context) : context_(context) {}

    /// `pin` is empty for a switch that is wired to nothing.
    void onMove(Button button, avr::PinSet pin, bool down, Instant now);

    Instant nextCheck() const { return presses_.empty() ? Instant::max() : due_; }
    void check(Instant now);

    /// The pins that the program has read so far.
    avr::PinSet polledPins() const { return polledEarlier_ | recentlyPolledPins(); }
    /// The pins that it has read since their switches last moved.
    avr::PinSet recentlyPolledPins() const;
    avr::PinSet awaitedPins() const;

private:
    struct Press {
        Button button;
        avr::PinSet pin;
        Instant givenUpAt;
    };

    /// Whether the program reads the pin anywhere, including in code that has not run yet.
    bool mayRead(avr::PinSet pad) const;
    /// Returns false while it is too early to know what the program reads.
    bool judge(const Press& press, Instant now);

    CheckContext& context_;
    std::vector<Press> presses_; ///< The presses that are not judged yet, at most one for each pin.
    Instant due_;
    avr::PinSet judged_ = 0;
    avr::PinSet polledEarlier_ = 0;
};

} // namespace serialglow
