#include "core/emulator/line_faults.h"

#include <utility>

namespace serialglow {
namespace {

void applyFault(const Fault& fault, LineFaults::Passage& passage) {
    switch (fault.kind) {
    case Fault::Kind::Drop:
        passage.copies = 0;
        return;
    case Fault::Kind::Double:
        passage.copies += passage.copies > 0 ? 1 : 0;
        passage.mark = FaultMark::Doubled;
        return;
    case Fault::Kind::Replace:
        passage.character = {fault.value};
        passage.mark = FaultMark::Replaced;
        return;
    case Fault::Kind::Delay:
        passage.delay += fault.delay;
        return;
    case Fault::Kind::PowerCycle:
        passage.cyclesPower = true;
        passage.mark = FaultMark::PowerCycled;
        return;
    case Fault::Kind::Unplug:
        passage.unplugs = true;
        passage.copies = 0;
        return;
    }
}

} // namespace

void LineFaults::arm(const Fault& fault) {
    if (armed_.size() == mostArmed)
        throw InputError("more than the limit of 1000 faults are waiting to take place", fault.line);
    armed_.push_back({fault, count(fault.side)});
}

void LineFaults::aim(Side side, Passage& passage, std::vector<Fault>& hits) {
    const std::int64_t number = ++directionOf(side).count;
    if (side == Side::Reply && repliesToDrop_ > 0) {
        --repliesToDrop_;
        passage.copies = 0;
    }
    for (auto each = armed_.begin(); each != armed_.end();) {
        if (each->fault.side != side || each->countBefore + each->fault.position != number) {
            ++each;
            continue;
        }
        applyFault(each->fault, passage);
        hits.push_back(each->fault);
        each = armed_.erase(each);
    }
}

bool LineFaults::hold(Side side, Passage& passage, Instant now, const LineFormat& line) {
    Direction& direction = directionOf(side);
    if (direction.held.empty() && passage.delay == 0s && now >= openFrom(side))
        return false;
    if (direction.held.size() == mostHeld) {
        passage.copies = 0;
        return false;
    }
    // The waiting bytes catch up at the line's speed, so that a delay does not make them come too fast. Each
    // has a moment of its own, so that an expectation sees every face.
    const Duration gap =
        std::clamp<Duration>(now - std::exchange(direction.lastHeldAt, now), 1ns, line.timeOfCharacters(1));
    if (passage.mark == FaultMark::None)
        passage.mark = FaultMark::Late;
    direction.held.push_back({passage, direction.held.empty() ? 0s : gap, now + passage.delay});
    return true;
}

std::optional<LineFaults::Passage> LineFaults::release(Side side, Instant now) {
    if (nextRelease(side).value_or(Instant::max()) > now)
        return std::nullopt;
    Direction& direction = directionOf(side);
    const Passage passage = direction.held.front().passage;
    direction.held.pop_front();
    direction.lastReleaseAt = now;
    return passage;
}

Instant LineFaults::takesBytesFrom() const {
    const bool isFillingUp = directionOf(Side::Byte).held.size() >= mostHeld / 4;
    return isFillingUp ? nextRelease(Side::Byte).value_or(stalledUntil_) : stalledUntil_;
}

} // namespace serialglow
