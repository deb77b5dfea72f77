#pragma once

#include "core/base/line_format.h"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

/// A serial line, bit by bit. A line is stored as the times at which its level changes. It is high when idle,
/// so the edges at even indexes fall and the others rise.
namespace serialglow {

struct DisplayEvent;
struct Reply;

struct SampledChar {
    UartChar character;
    Instant listensAgain; ///< The middle of the first stop bit.
    Instant received;     ///< The end of the last stop bit.
};

/// Appends the edges of one character. A ninth data bit is sent as 0.
void appendCharacter(std::vector<Instant>& edges, std::uint8_t byte, const LineFormat& sender, Instant start);

/// What a UART reads next if it waits for a falling edge from `from` on and samples each bit in its middle.
std::optional<SampledChar> sampleCharacter(std::span<const Instant> edges, Instant from,
                                           const LineFormat& receiver);

/// Whether the receiver reads every byte correctly when the sender sends them without gaps.
bool formatsAgree(const LineFormat& sender, const LineFormat& receiver);

/// One direction of a line whose characters are sent and received as time passes.
class Wire {
public:
    /// The character starts at `notBefore`, or after the characters that are already waiting.
    void send(std::uint8_t byte, const LineFormat& sender, Instant notBefore);
    /// Holds the line low for `length`. The break starts at the same time as a character would.
    void sendBreak(Duration length, Instant notBefore);
    /// Adds one edge, for a sender that supplies edges as they happen. Until a character is complete,
    /// `nextArrival` is only the earliest possible time.
    void flip(Instant time);
    Instant idleFrom() const { return idleFrom_; }

    std::optional<Instant> nextArrival(const LineFormat& receiver) const;
    /// The next character, if all of it has arrived by `now`.
    std::optional<UartChar> take(const LineFormat& receiver, Instant now);

    std::size_t edgesWaiting() const { return edges_.size(); }

private:
    void makeRoom();
    void forgetBefore(Instant time);

    std::vector<Instant> edges_;
    Instant idleFrom_;
    Instant listensFrom_;
};

/// Decides when each of a display's replies starts on the line. A display can produce replies faster than the
/// line carries them, and like the hardware it has no endless buffer.
class ReplyQueue {
public:
    /// When a reply to that event starts. Empty if it is lost, through a fault or because the queue is full.
    std::optional<Instant> add(const Reply& reply, const DisplayEvent& event, const LineFormat& format);
    /// No reply starts before `time`.
    void holdUntil(Instant time) { idleFrom_ = std::max(idleFrom_, time); }

private:
    Instant idleFrom_;
};

} // namespace serialglow
