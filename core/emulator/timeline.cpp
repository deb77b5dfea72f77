#include "core/emulator/timeline.h"

#include <algorithm>

namespace serialglow {

std::optional<Instant> Timeline::nextStop() const {
    return earliest(nextStopOrMax());
}

Instant Timeline::nextStopOrMax() const {
    constexpr Instant never = Instant::max();
    Instant next = emulator_.faults().nextRelease().value_or(never);
    bool watched = stops_ == Stops::AtEveryChange;
    for (const Actor* actor : actors_) {
        next = std::min(next, actor->nextDue().value_or(never));
        watched = watched || actor->watchesDisplay();
    }
    return watched ? std::min(next, emulator_.display().nextChange().value_or(never)) : next;
}

void Timeline::step(Instant limit) {
    Instant next = std::min(limit, nextStopOrMax());
    for (Actor* actor : actors_)
        next = actor->runTowards(next);
    emulator_.advanceTo(next);
    for (Actor* actor : actors_)
        actor->act();
}

bool Timeline::reached(Instant time) const {
    return emulator_.now() >= time && nextStopOrMax() > time;
}

void Timeline::runUntil(Instant time) {
    while (!reached(time))
        step(time);
}

} // namespace serialglow
