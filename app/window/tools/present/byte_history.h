#pragma once

#include "app/window/controller/traffic_row.h"

namespace serialglow {

/// The last bytes that the present display has received, to step through.
class ByteHistory {
public:
    struct Byte {
        TrafficRow row;
        Bytes replies; ///< The replies that came before the next byte.
    };

    void append(const TrafficRows& rows);
    const std::deque<Byte>& bytes() const { return bytes_; }

    /// The index of the last byte at or before `row`. -1 if there is none.
    int indexAt(const TrafficRow& row) const;
    /// The first byte of the command that the one at `index` belongs to.
    int commandStart(int index) const;

private:
    std::deque<Byte> bytes_;
};

} // namespace serialglow
