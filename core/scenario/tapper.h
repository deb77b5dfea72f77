#pragma once

#include "core/base/instant.h"
#include "core/emulator/buttons.h"

namespace serialglow {

/// Presses a button a number of times, so that a program counts each press once however seldom it looks. The
/// button stays down, and then up, for the shortest time given and until the program has read its pin.
class Tapper {
public:
    /// The button that is moved, and the shortest time between two moves.
    struct Tap {
        bool operator==(const Tap&) const = default;

        Button button;
        Duration shortest{};
    };

    Tapper(Tap tap, std::int64_t count, Instant now) : tap_(tap), movesLeft_(2 * count), due_(now) {}

    /// Returns when to call it again, or nothing after the last tap. `move` puts the button down or up.
    std::optional<Instant> act(const BoardControls& board, Instant now,
                               const std::function<void(bool)>& move);
    /// Whether the program has read the button during the latest press.
    bool wasRead() const { return wasRead_; }

private:
    Tap tap_;
    std::int64_t movesLeft_;
    Instant due_;
    std::optional<Instant> movedAt_;
    bool wasRead_ = false;
};

} // namespace serialglow
