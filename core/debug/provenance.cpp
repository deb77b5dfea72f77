#include "core/debug/provenance.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

constexpr Instant neverSet = Instant::min();

/// Calls `visit(spot, hasChanged)` for each part of `face`.
template <typename Visit>
void compareSpots(const Face& face, const Face& before, Visit visit) {
    for (int number = 0; number < std::ssize(face.panels); ++number) {
        const SegmentPanel& panel = face.panels[number];
        const SegmentPanel& old = number < std::ssize(before.panels) ? before.panels[number] : panel;
        for (int index = 0; index < std::ssize(panel.digits); ++index) {
            const Digit& digit = panel.digits[index];
            const Digit& was = index < std::ssize(old.digits) ? old.digits[index] : digit;
            visit({Spot::Kind::Digit, {index, number}}, digit.lit != was.lit);
            if (digit.colonAfter != Colon::Absent)
                visit({Spot::Kind::Colon, {index, number}}, digit.colonAfter != was.colonAfter);
        }
        for (int index = 0; index < std::ssize(panel.lamps); ++index)
            visit({Spot::Kind::Lamp, {index, number}},
                  index < std::ssize(old.lamps) && panel.lamps[index].lit != old.lamps[index].lit);
    }
    if (!face.lcd)
        return;
    const std::vector<LcdCell>& cells = face.lcd->cells;
    const std::vector<LcdCell>& old = before.lcd ? before.lcd->cells : cells;
    for (int index = 0; index < std::ssize(cells); ++index)
        visit({Spot::Kind::Cell, {index}}, index < std::ssize(old) && cells[index] != old[index]);
}

} // namespace

void Origins::onStep(const Step& step, const Face& before) {
    constexpr std::size_t mostClaims = 32;
    if (step.poweredOn)
        *this = {};
    if (!step.symbol)
        return;
    if (step.beginsCommand || claims_.size() == mostClaims)
        claims_.clear();
    if (step.place)
        claims_.push_back({*step.place, step.anatomy.shape, step.at});
    if (step.redrawn)
        credit(step, before);
}

void Origins::credit(const Step& step, const Face& before) {
    const Face& face = *step.face;
    std::size_t next = 0;
    compareSpots(face, before, [&](const Spot& spot, bool hasChanged) {
        if (next == arrivals_.size())
            arrivals_.emplace_back(spot, neverSet);
        auto& [known, at] = arrivals_[next++];
        if (std::exchange(known, spot) != spot)
            at = neverSet;
        at = hasChanged ? step.at : at;
        for (const Claim& claim : claims_) {
            if (claim.place.index != spot.place.index || spot.kind == Spot::Kind::Colon ||
                spot.kind == Spot::Kind::Lamp ||
                (claim.place.panel != Place::everyPanel && claim.place.panel != spot.place.panel))
                continue;
            // A command that was dropped, or was for another unit, has claims too.
            const bool isShown =
                claim.shape && spot.kind == Spot::Kind::Digit
                    ? claim.shape->with(Segment::Point) ==
                          face.panels[spot.place.panel].digits[spot.place.index].lit.with(Segment::Point)
                    : hasChanged;
            at = isShown && (hasChanged || face.panels.size() == 1) ? claim.at : at;
        }
    });
}

std::optional<Instant> Origins::of(const Spot& spot) const {
    const auto found = std::ranges::find(arrivals_, spot, &std::pair<Spot, Instant>::first);
    return found == arrivals_.end() || found->second == neverSet ? std::nullopt
                                                                 : std::optional(found->second);
}

} // namespace serialglow
