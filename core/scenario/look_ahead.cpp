#include "core/scenario/look_ahead.h"

#include "core/emulator/timeline.h"

namespace serialglow {
namespace {

/// A tap can make a program send earlier, or restart its second. Five steps differ from that, and an odd
/// number leaves anything that toggles changed.
constexpr int tapCount = 5;
constexpr auto largestShift = 1s;

} // namespace

LookAhead::LookAhead(BoardControls& board, const Emulator& emulator, Tapper::Tap tap, Duration within)
    : within_(within) {
    tapped_.faces = untouched_.faces = {{emulator.now(), std::make_shared<const Face>(emulator.face())}};
    board.lookAhead(tapped_, [&](BoardControls& copy, Timeline& timeline) {
        const auto move = [&](bool down) { copy.press(tap.button, down); };
        for (int count = 0; count < tapCount && (count == 0 || wasRead_); ++count) {
            Tapper tapper(tap, 1, emulator.now());
            while (const std::optional<Instant> due = tapper.act(copy, emulator.now(), move))
                timeline.runUntil(*due);
            wasRead_ = tapper.wasRead();
        }
        tapsEnd_ = emulator.now();
        timeline.runUntil(tapsEnd_ + within + largestShift);
    });
    board.lookAhead(untouched_, [&](BoardControls& /*copy*/, Timeline& timeline) {
        timeline.runUntil(tapsEnd_ + within + largestShift);
    });
}

bool LookAhead::affects(const Target& target) const {
    const auto showsMore = [&](const FaceLog& one, const FaceLog& other) {
        const std::vector<std::string> others =
            other.readings(target, tapsEnd_, tapsEnd_ + within_ + largestShift);
        return std::ranges::any_of(
            one.readings(target, tapsEnd_ + within_ / 2, tapsEnd_ + within_),
            [&](const std::string& reading) { return !std::ranges::binary_search(others, reading); });
    };
    return showsMore(tapped_, untouched_) || showsMore(untouched_, tapped_);
}

void LookAhead::FaceLog::onDisplayEvent(const DisplayEvent& event) {
    if (event.faceChanged)
        faces.emplace_back(event.at, event.face);
}

std::vector<std::string> LookAhead::FaceLog::readings(const Target& target, Instant from, Instant to) const {
    std::vector<std::string> all;
    for (std::size_t index = 0; index < faces.size() && faces[index].first <= to; ++index) {
        const VisibleState visible{*faces[index].second};
        const bool isOver = index + 1 < faces.size() && faces[index + 1].first <= from;
        if (!isOver && (target.isLight() || !target.isDark(visible)))
            all.push_back(target.reading(visible));
    }
    std::sort(all.begin(), all.end());
    return all;
}

} // namespace serialglow
