#pragma once

#include "app/window/controller/traffic_row.h"

namespace serialglow {

/// The last bytes that the present display has received, to step through. A caption that has no byte is a
/// step too.
class ByteHistory {
public:
    void append(const TrafficRows& more);
    const TrafficRows& rows() const { return rows_; }
    const TrafficRow& at(int index) const { return rows_[static_cast<std::size_t>(index)]; }
    /// The replies that came between that byte and the next.
    const Bytes& repliesTo(int index) const { return replies_[static_cast<std::size_t>(index)]; }

    /// The index of the last step at or before `row`. -1 if there is none.
    int indexAt(const TrafficRow& row) const;
    /// The first byte of the command that the one at `index` belongs to.
    int commandStart(int index) const;

private:
    TrafficRows rows_;
    std::deque<Bytes> replies_; // One for each row.
};

} // namespace serialglow
