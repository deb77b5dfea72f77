#include "core/debug/provenance.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

constexpr Instant neverSet = Instant::min();

/// Calls `visit(element, hasChanged)` for each part of `face`.
template <typename Visit>
void compareElements(const Face& face, const Face& before, Visit visit) {
    for (int number = 0; number < std::ssize(face.panels); ++number) {
        const SegmentPanel& panel = face.panels[number];
        const SegmentPanel& old = number < std::ssize(before.panels) ? before.panels[number] : panel;
        for (int index = 0; index < std::ssize(panel.digits); ++index) {
            const Digit& digit = panel.digits[index];
            const Digit& was = index < std::ssize(old.digits) ? old.digits[index] : digit;
            visit({FaceElement::Kind::Digit, {index, number}}, digit.lit != was.lit);
            if (digit.colonAfter != Colon::Absent)
                visit({FaceElement::Kind::Colon, {index, number}}, digit.colonAfter != was.colonAfter);
        }
        for (int index = 0; index < std::ssize(panel.lamps); ++index)
            visit({FaceElement::Kind::Lamp, {index, number}},
                  index < std::ssize(old.lamps) && panel.lamps[index].lit != old.lamps[index].lit);
    }
    if (!face.lcd)
        return;
    const std::vector<LcdCell>& cells = face.lcd->cells;
    const std::vector<LcdCell>& old = before.lcd ? before.lcd->cells : cells;
    for (int index = 0; index < std::ssize(cells); ++index)
        visit({FaceElement::Kind::Cell, {index}}, index < std::ssize(old) && cells[index] != old[index]);
}

} // namespace

void Provenance::onDisplayEvent(const DisplayEvent& event, const Face& before) {
    constexpr std::size_t mostClaims = 32;
    if (event.poweredOn)
        *this = {};
    if (!event.character)
        return;
    if (event.beginsCommand || claims_.size() == mostClaims)
        claims_.clear();
    if (event.place)
        claims_.push_back({*event.place, event.bitLayout.shape, event.at});
    if (event.redrawn)
        credit(event, before);
}

void Provenance::credit(const DisplayEvent& event, const Face& before) {
    const Face& face = *event.face;
    std::size_t next = 0;
    compareElements(face, before, [&](const FaceElement& element, bool hasChanged) {
        if (next == arrivals_.size())
            arrivals_.emplace_back(element, neverSet);
        auto& [known, at] = arrivals_[next++];
        if (std::exchange(known, element) != element)
            at = neverSet;
        at = hasChanged ? event.at : at;
        for (const Claim& claim : claims_) {
            if (claim.place.index != element.place.index || element.kind == FaceElement::Kind::Colon ||
                element.kind == FaceElement::Kind::Lamp ||
                (claim.place.panel != FacePosition::everyPanel && claim.place.panel != element.place.panel))
                continue;
            // A command that was dropped, or was for another unit, has claims too.
            const bool isShown =
                claim.shape && element.kind == FaceElement::Kind::Digit
                    ? claim.shape->with(Segment::Point) ==
                          face.panels[element.place.panel].digits[element.place.index].lit.with(
                              Segment::Point)
                    : hasChanged;
            at = isShown && (hasChanged || face.panels.size() == 1) ? claim.at : at;
        }
    });
}

std::optional<Instant> Provenance::of(const FaceElement& element) const {
    const auto found = std::ranges::find(arrivals_, element, &std::pair<FaceElement, Instant>::first);
    return found == arrivals_.end() || found->second == neverSet ? std::nullopt
                                                                 : std::optional(found->second);
}

} // namespace serialglow
