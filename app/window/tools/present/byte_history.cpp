#include "app/window/tools/present/byte_history.h"

#include <algorithm>

namespace serialglow {

void ByteHistory::append(const TrafficRows& more) {
    constexpr std::size_t mostSteps = 500;
    constexpr std::size_t mostReplies = 8;
    for (const TrafficRow& row : more) {
        const bool followsCaption = !rows_.empty() && rows_.back().isCaption;
        if (row.kind == TrafficRow::Kind::Start) {
            *this = {};
        } else if (row.kind == TrafficRow::Kind::Received && followsCaption) {
            rows_.back() = row; // The byte shows that caption.
            replies_.back().clear();
        } else if (row.kind == TrafficRow::Kind::Received || (row.isCaption && !row.caption.isEmpty())) {
            rows_.push_back(row);
            replies_.emplace_back();
        } else if (row.kind == TrafficRow::Kind::Replied && row.mark != FaultMark::Lost && !rows_.empty() &&
                   replies_.back().size() < mostReplies) {
            replies_.back().push_back(row.character.byte);
        }
        if (rows_.size() > mostSteps) {
            rows_.pop_front();
            replies_.pop_front();
        }
    }
}

int ByteHistory::indexAt(const TrafficRow& row) const {
    return static_cast<int>(std::ranges::upper_bound(rows_, row.serial, {}, &TrafficRow::serial) -
                            rows_.begin()) -
           1;
}

int ByteHistory::commandStart(int index) const {
    while (index > 0 && !at(index).beginsCommand)
        --index;
    return index;
}

} // namespace serialglow
