#include "core/emulator/wire.h"

#include "core/emulator/emulator.h"

#include <algorithm>

namespace serialglow {
namespace {

/// Reads the levels of a line at times that never go back.
struct LevelReader {
    bool isHighAt(Instant time) {
        while (passed < edges.size() && edges[passed] <= time)
            ++passed;
        return passed % 2 == 0;
    }

    std::span<const Instant> edges;
    std::size_t passed = 0;
};

/// The index of the first falling edge from `from` on that is long enough for a start bit.
std::size_t startBitAmong(std::span<const Instant> edges, Instant from, const LineFormat& receiver) {
    std::size_t falling = 0;
    for (; falling < edges.size(); falling += 2) {
        if (edges[falling] < from)
            continue;
        from = edges[falling] + receiver.timeOfBits(0.5);
        if (!LevelReader{edges, falling}.isHighAt(from))
            break;
    }
    return falling;
}

} // namespace

void appendCharacter(std::vector<Instant>& edges, std::uint8_t byte, const LineFormat& sender,
                     Instant start) {
    const unsigned data = byte & ((1U << sender.dataBits) - 1);
    int position = 0;
    const auto put = [&](bool high) {
        if (high != (edges.size() % 2 == 0))
            edges.push_back(start + sender.timeOfBits(position));
        ++position;
    };
    put(false);
    for (int bit = 0; bit < sender.dataBits; ++bit)
        put(((data >> bit) & 1) != 0);
    if (sender.parity != Parity::None)
        put(parityBit(data, sender.parity));
    put(true);
}

std::optional<SampledChar> sampleCharacter(std::span<const Instant> edges, Instant from,
                                           const LineFormat& receiver) {
    const std::size_t falling = startBitAmong(edges, from, receiver);
    if (falling >= edges.size())
        return std::nullopt;
    const Instant start = edges[falling];
    const auto middleOf = [&](int bit) { return start + receiver.timeOfBits(bit + 0.5); };
    LevelReader line{edges, falling};
    int position = 1;
    unsigned data = 0;
    for (int bit = 0; bit < receiver.dataBits; ++bit)
        data |= (line.isHighAt(middleOf(position++)) ? 1U : 0U) << bit;
    UartChar character{static_cast<std::uint8_t>(data)};
    if (receiver.parity != Parity::None &&
        line.isHighAt(middleOf(position++)) != parityBit(data, receiver.parity))
        character.error = LineError::Parity;
    if (!line.isHighAt(middleOf(position))) // A UART checks only the first stop bit.
        character.error = LineError::Framing;
    return SampledChar{character, middleOf(position), start + receiver.timeOfCharacters(1)};
}

bool formatsAgree(const LineFormat& sender, const LineFormat& receiver) {
    Wire wire;
    const int values = 1 << std::min(receiver.dataBits, 8);
    for (int byte = 0; byte < values; ++byte)
        wire.send(static_cast<std::uint8_t>(byte), sender, {});
    for (int byte = 0; byte < values; ++byte) {
        if (wire.take(receiver, Instant::max()) != UartChar{static_cast<std::uint8_t>(byte)})
            return false;
    }
    return true;
}

void Wire::send(std::uint8_t byte, const LineFormat& sender, Instant notBefore) {
    const Instant start = std::max(notBefore, idleFrom_);
    makeRoom();
    appendCharacter(edges_, byte, sender, start);
    idleFrom_ = start + sender.timeOfCharacters(1);
}

void Wire::sendBreak(Duration length, Instant notBefore) {
    flip(std::max(notBefore, idleFrom_));
    edges_.push_back(idleFrom_ + length);
    idleFrom_ += length + length / 4; // The receiver must see the line rise before the next start bit.
}

void Wire::flip(Instant time) {
    makeRoom();
    edges_.push_back(time);
    idleFrom_ = time;
}

/// A sender so fast that the receiver sees no start bit at all must not fill memory.
void Wire::makeRoom() {
    constexpr std::size_t mostEdges = 1U << 16;
    if (edges_.size() > mostEdges)
        edges_.erase(edges_.begin(), edges_.begin() + mostEdges / 2);
}

std::optional<Instant> Wire::nextArrival(const LineFormat& receiver) const {
    const std::size_t falling = startBitAmong(edges_, listensFrom_, receiver);
    return falling < edges_.size() ? std::optional(edges_[falling] + receiver.timeOfCharacters(1))
                                   : std::nullopt;
}

std::optional<UartChar> Wire::take(const LineFormat& receiver, Instant now) {
    const auto next = sampleCharacter(edges_, listensFrom_, receiver);
    if (!next || next->received > now) {
        // What lies before both the present and the next start bit was only glitches.
        const Instant start = next ? next->received - receiver.timeOfCharacters(1) : now;
        forgetBefore(std::min(start, now) - receiver.timeOfBits(1));
        return std::nullopt;
    }
    listensFrom_ = next->listensAgain;
    forgetBefore(listensFrom_);
    return next->character;
}

void Wire::forgetBefore(Instant time) {
    const auto past = std::ranges::lower_bound(edges_, time) - edges_.begin();
    edges_.erase(edges_.begin(), edges_.begin() + past / 2 * 2); // In pairs, so the first edge still falls.
}

std::optional<Instant> ReplyQueue::add(const Reply& reply, const DisplayEvent& event,
                                       const LineFormat& format) {
    // The display's buffer does not limit what is injected or typed.
    const Duration longestBacklog =
        std::get_if<Inject>(event.action) != nullptr ? format.timeOfCharacters(2 * Inject::mostBytes) : 2s;
    if (reply.isLost() || idleFrom_ - event.at >= longestBacklog)
        return std::nullopt;
    const Instant start = std::max(event.at, idleFrom_);
    idleFrom_ = start + format.timeOfCharacters(1);
    return start;
}

} // namespace serialglow
