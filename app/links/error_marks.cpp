#include "app/links/error_marks.h"

#include <utility>

namespace serialglow {

void ErrorMarkDecoder::decode(std::span<const char> bytes, std::vector<Symbol>& symbols,
                              const std::function<LineError()>& classify) {
    for (const char each : bytes) {
        const auto byte = static_cast<std::uint8_t>(each);
        const State before = std::exchange(state_, State::Plain);
        if (before == State::AfterMark)
            symbols.push_back({byte, classify()});
        else if (before == State::Plain && byte == 0xFF)
            state_ = State::AfterFf;
        else if (before == State::AfterFf && byte == 0x00)
            state_ = State::AfterMark;
        else if (before == State::AfterFf && byte != 0xFF) // Queued before marking was switched on.
            symbols.insert(symbols.end(), {Symbol{0xFF}, Symbol{byte}});
        else
            symbols.push_back({byte});
    }
}

LineError classifyLineError(const LineFormat& line, std::optional<LineErrorCounts> driver,
                            LineErrorCounts& accounted) {
    if (line.parity == Parity::None)
        return LineError::Framing;
    if (!driver)
        return LineError::Parity; // A guess: the likelier of the two.
    if (driver->framing > accounted.framing) {
        ++accounted.framing;
        // A character with both errors is counted twice but marked once.
        if (driver->framing == accounted.framing && driver->parity == accounted.parity + 1)
            accounted.parity = driver->parity;
        return LineError::Framing;
    }
    if (driver->parity > accounted.parity) {
        ++accounted.parity;
        return LineError::Parity;
    }
    return LineError::Framing; // A break, which has a count of its own.
}

} // namespace serialglow
