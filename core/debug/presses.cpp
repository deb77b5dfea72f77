#include "core/debug/presses.h"

#include <algorithm>

namespace serialglow {
namespace {

bool isShort(const Presses& press) {
    return press.held && *press.held <= 1s;
}

} // namespace

std::string Presses::text() const {
    if (!isShort(*this))
        return button.name() + (held ? " held for " + roundedText(*held) : " is held");
    return button.name() + " pressed" + (count > 1 ? " " + counted(count, "time") : "");
}

std::vector<Presses> pressesOf(const std::vector<TimedMove>& moves) {
    std::vector<Presses> grouped;
    for (auto down = moves.begin(); down != moves.end(); ++down) {
        if (!down->move.down)
            continue;
        const auto up = std::find_if(down, moves.end(), [&](const TimedMove& each) {
            return each.move.button == down->move.button && !each.move.down;
        });
        const Presses press{down->at, down->move.button, 1,
                            up != moves.end() ? std::optional(up->at - down->at) : std::nullopt};
        if (!grouped.empty() && grouped.back().button == press.button && isShort(grouped.back()) &&
            isShort(press))
            ++grouped.back().count;
        else
            grouped.push_back(press);
    }
    return grouped;
}

} // namespace serialglow
