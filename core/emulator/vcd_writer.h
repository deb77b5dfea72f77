#pragma once

#include "core/emulator/emulator.h"

#include <deque>
#include <utility>

namespace serialglow {

/// Writes the serial line as a value change dump (IEEE 1364). `rx` goes into the display and `tx` comes out
/// of it. A board's pins are included.
///
/// A board supplies its real edges. A port supplies only bytes, often many at once. Each of those is drawn in
/// the display's format, starting when it arrived or when the previous byte ends.
class VcdWriter {
public:
    struct Setup {
        Instant origin;
        LineFormat line; ///< The line's rate decides the resolution.
        bool hasPins = false;
    };

    explicit VcdWriter(const Setup& setup);

    void addEvent(const DisplayEvent& event);
    void addPins(const PinLevels& levels);
    void finish(Instant end);

    std::size_t pendingSize() const { return text_.size(); }
    std::string take() { return std::exchange(text_, {}); }

private:
    /// The characters that are still to be drawn on one wire.
    struct Queue {
        std::deque<Instant> edges;
        Instant idleFrom;
        bool isHigh = true;
    };

    void draw(Queue& queue, UartChar character, Instant notBefore);
    void writeUntil(Instant time);
    void writeLevels(Instant at);

    Setup setup_;
    Duration tick_;
    std::shared_ptr<const Settings> settings_;
    Queue rx_;
    Queue tx_;
    PinLevels board_;
    bool hearsBoard_ = false;
    Instant writtenUntil_;
    std::int64_t lastTick_ = 0;
    std::uint64_t levels_ = 0b11; // The levels that were last written, with a bit for each signal.
    std::uint64_t changedInTick_ = 0;
    std::vector<Instant> character_; // A member only to avoid allocations.
    std::string text_;
};

} // namespace serialglow
