#include "app/window/tools/present/byte_history.h"

#include <algorithm>

namespace serialglow {

void ByteHistory::append(const TrafficRows& rows) {
    constexpr std::size_t mostBytes = 500;
    constexpr std::size_t mostReplies = 8;
    for (const TrafficRow& row : rows) {
        if (row.kind == TrafficRow::Kind::Start)
            bytes_.clear();
        else if (row.kind == TrafficRow::Kind::Received)
            bytes_.push_back({row, {}});
        else if (row.kind == TrafficRow::Kind::Replied && row.mark != FaultMark::Lost && !bytes_.empty() &&
                 bytes_.back().replies.size() < mostReplies)
            bytes_.back().replies.push_back(row.character.byte);
        if (bytes_.size() > mostBytes)
            bytes_.pop_front();
    }
}

int ByteHistory::indexAt(const TrafficRow& row) const {
    const auto behind =
        std::ranges::upper_bound(bytes_, row.serial, {}, [](const Byte& each) { return each.row.serial; });
    return static_cast<int>(behind - bytes_.begin()) - 1;
}

int ByteHistory::commandStart(int index) const {
    while (index > 0 && !bytes_[static_cast<std::size_t>(index)].row.beginsCommand)
        --index;
    return index;
}

} // namespace serialglow
