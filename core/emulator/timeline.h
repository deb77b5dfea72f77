#pragma once

#include "core/emulator/emulator.h"

#include <vector>

namespace serialglow {

/// Something that acts on an emulator at times of its own: a scenario, a wire, a simulated CPU.
class Actor {
public:
    virtual ~Actor() = default;

    virtual std::optional<Instant> nextDue() const = 0;
    /// Called at every stop of the timeline, due or not.
    virtual void act() = 0;

    /// For an actor that learns its times only by running: runs towards `limit` and says how far it got.
    virtual Instant runTowards(Instant limit) { return limit; }
    /// Whether the timeline must also stop whenever the display changes by itself.
    virtual bool watchesDisplay() const { return false; }
};

/// Moves an emulator and its actors through time together, whether that time is real or virtual.
class Timeline {
public:
    enum class Stops : std::uint8_t {
        AtEveryChange,
        WhereNeeded, ///< Skips what no actor watches, so a day of blinking costs nothing.
    };

    Timeline(Emulator& emulator, Stops stops) : emulator_(emulator), stops_(stops) {}

    /// Actors that are due at the same instant act in the order in which they were added.
    void add(Actor& actor) { actors_.push_back(&actor); }
    void remove(Actor& actor) { std::erase(actors_, &actor); }

    std::optional<Instant> nextStop() const;
    /// Goes to the next stop, or to `limit` if that is sooner.
    void step(Instant limit);
    /// Whether everything up to and including `time` has been done.
    bool reached(Instant time) const;
    void runUntil(Instant time);

private:
    Emulator& emulator_;
    Stops stops_;
    std::vector<Actor*> actors_;
};

} // namespace serialglow
