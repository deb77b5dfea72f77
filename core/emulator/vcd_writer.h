#pragma once

#include "core/emulator/emulator.h"

#include <deque>
#include <utility>

namespace serialglow {

/// Words the line as a value change dump (IEEE 1364): `rx` into the display, `tx` out of it, and a board's
/// pins.
///
/// A board gives its true edges. A port gives only bytes, and often many at once: each is drawn in the
/// display's format from when it came, or else behind the one before it.
class VcdWriter {
public:
    struct Setup {
        Instant origin;
        LineFormat line; ///< It decides the resolution.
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
    std::uint64_t levels_ = 0b11; // As written last: a bit for each signal.
    std::uint64_t changedInTick_ = 0;
    std::vector<Instant> character_; // Reused.
    std::string text_;
};

} // namespace serialglow
