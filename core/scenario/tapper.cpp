#include "core/scenario/tapper.h"

namespace serialglow {

std::optional<Instant> Tapper::act(const BoardControls& board, Instant now,
                                   const std::function<void(bool)>& move) {
    constexpr auto patience = 2200ms; // Some programs wait for two seconds after each press.
    constexpr auto askingPeriod = 10ms;
    if (now < due_)
        return due_;
    const bool isDown = movesLeft_ % 2 == 1;
    if (movedAt_ && (isDown || wasRead_)) {
        const bool isRead = board.hasRead(tap_.button);
        if (!isRead && now < *movedAt_ + patience)
            return due_ = now + askingPeriod;
        wasRead_ = isDown ? isRead : wasRead_;
    }
    if (movesLeft_ == 0)
        return std::nullopt;
    --movesLeft_;
    move(!isDown);
    movedAt_ = now;
    return due_ = now + tap_.shortest;
}

} // namespace serialglow
