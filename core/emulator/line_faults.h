#pragma once

#include "core/emulator/action.h"

#include <array>
#include <list>
#include <vector>

namespace serialglow {

/// The faults on the line between a display and its host, in both directions. It is a plain value inside the
/// emulator, so it serves every link and is part of a snapshot.
///
/// Each byte is first given to `aim`, which counts it and notes on it what the armed faults do. If `hold`
/// then keeps the byte, `release` gives it back when it is due. Bytes never overtake each other.
class LineFaults {
public:
    using Side = Fault::Side;

    static constexpr std::size_t mostArmed = 1000;
    /// In each direction. Further bytes are lost, as in a full receive buffer.
    static constexpr std::size_t mostHeld = 16'384;

    /// One byte on its way, and what is to happen to it.
    struct Passage {
        UartChar character;
        Sender sender = Sender::Other;
        LazyMessage meaning{}; ///< For a reply.
        FaultMark mark = FaultMark::None;
        int copies = 1;
        bool cyclesPower = false;
        bool unplugs = false;
        Duration delay{};
    };

    struct Armed {
        Fault fault;
        std::int64_t countBefore = 0; ///< The bytes that had passed on its side when it was armed.
    };

    /// Throws InputError if too many faults are armed.
    void arm(const Fault& fault);
    void dropReplies(int count) { repliesToDrop_ = std::max(repliesToDrop_, count); }
    void setEcho(bool on) { echoes_ = on; }
    void stallUntil(Instant time) { stalledUntil_ = std::max(stalledUntil_, time); }
    void setUnplugged(bool unplugged) { isUnplugged_ = unplugged; }

    /// Adds the faults that take place at this byte to `hits`.
    void aim(Side side, Passage& passage, std::vector<Fault>& hits);
    /// Returns false if the byte can pass now, or is lost because too many are waiting.
    bool hold(Side side, Passage& passage, Instant now, const LineFormat& line);
    std::optional<Passage> release(Side side, Instant now);
    std::optional<Instant> nextRelease() const {
        return earliest(nextRelease(Side::Reply), nextRelease(Side::Byte));
    }

    /// How many bytes have entered the line on that side.
    std::int64_t count(Side side) const { return directionOf(side).count; }
    const std::vector<Armed>& armed() const { return armed_; }
    int repliesToDrop() const { return repliesToDrop_; }
    bool echoes() const { return echoes_ && !isUnplugged_; }
    bool holdsBytes() const { return !directionOf(Side::Byte).held.empty(); }
    bool isUnplugged() const { return isUnplugged_; }
    /// A port should read nothing before this time, so that its host is blocked and no byte is lost.
    Instant takesBytesFrom() const;

private:
    struct Held {
        Passage passage;
        Duration gap; ///< The least time since the release of the byte before it.
        Instant notBefore;
    };
    struct Direction {
        std::int64_t count = 0;
        std::list<Held> held; // An empty list is copied without an allocation, unlike a deque.
        Instant lastHeldAt;
        Instant lastReleaseAt;
    };

    Direction& directionOf(Side side) { return directions_[static_cast<std::size_t>(side)]; }
    const Direction& directionOf(Side side) const { return directions_[static_cast<std::size_t>(side)]; }
    Instant openFrom(Side side) const { return side == Side::Byte ? stalledUntil_ : Instant(); }
    std::optional<Instant> nextRelease(Side side) const {
        const Direction& direction = directionOf(side);
        if (direction.held.empty())
            return std::nullopt;
        const Held& first = direction.held.front();
        return std::max({first.notBefore, direction.lastReleaseAt + first.gap, openFrom(side)});
    }

    std::array<Direction, 2> directions_;
    std::vector<Armed> armed_;
    int repliesToDrop_ = 0;
    Instant stalledUntil_;
    bool echoes_ = false;
    bool isUnplugged_ = false;
};

} // namespace serialglow
