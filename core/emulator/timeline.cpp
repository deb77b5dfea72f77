#include "core/emulator/timeline.h"

#include <algorithm>

namespace serialglow {

std::optional<Instant> Timeline::nextStop() const {
    std::optional<Instant> next = emulator_.faults().nextRelease();
    bool watched = stops_ == Stops::AtEveryChange;
    for (const Actor* actor : actors_) {
        next = earliest(next, actor->nextDue());
        watched = watched || actor->watchesDisplay();
    }
    return watched ? earliest(next, emulator_.display().nextChange()) : next;
}

void Timeline::step(Instant limit) {
    Instant next = std::min(limit, nextStop().value_or(limit));
    for (Actor* actor : actors_)
        next = actor->runTowards(next);
    emulator_.advanceTo(next);
    for (Actor* actor : actors_)
        actor->act();
}

bool Timeline::reached(Instant time) const {
    return emulator_.now() >= time && nextStop().value_or(Instant::max()) > time;
}

void Timeline::runUntil(Instant time) {
    while (!reached(time))
        step(time);
}

} // namespace serialglow
