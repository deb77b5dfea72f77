#pragma once

#include "core/emulator/emulator.h"

#include <vector>

namespace serialglow {

/// Something that acts on an emulator at times that it chooses: a scenario, a wire or a simulated CPU.
class Actor {
public:
    virtual ~Actor() = default;

    virtual std::optional<Instant> nextDue() const = 0;
    /// Called at every stop of the timeline, even if this actor is not due.
    virtual void act() = 0;

    /// For an actor that learns its next due time only by running. It runs towards `limit`, and returns the
    /// time that it reached.
    virtual Instant runTowards(Instant limit) { return limit; }
    /// Whether the timeline must also stop whenever the display changes by itself.
    virtual bool watchesDisplay() const { return false; }
};

/// Moves an emulator and its actors through time together, whether that time is real or virtual.
class Timeline {
public:
    enum class Stops : std::uint8_t {
        AtEveryChange,
        /// Does not stop at changes that no actor watches, so a day of blinking takes no time.
        WhereNeeded,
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
    Instant nextStopOrMax() const;

    Emulator& emulator_;
    Stops stops_;
    std::vector<Actor*> actors_;
};

} // namespace serialglow
