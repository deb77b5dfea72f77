#pragma once

#include "core/line_format.h"

#include <functional>
#include <span>
#include <vector>

namespace serialglow {

/// Undoes termios' PARMRK: FF 00 X is a damaged character and FF FF a real FF, even across two reads.
class ErrorMarkDecoder {
public:
    /// The mark does not say which error it was, so `classify` is asked.
    void decode(std::span<const char> bytes, std::vector<Symbol>& symbols,
                const std::function<LineError()>& classify);

private:
    enum class State : std::uint8_t { Plain, AfterFf, AfterMark };
    State state_ = State::Plain;
};

/// A driver's running totals.
struct LineErrorCounts {
    int framing = 0;
    int parity = 0;
};

/// Which error a mark stood for. `accounted` holds the errors that earlier marks have used up.
LineError classifyLineError(const LineFormat& line, std::optional<LineErrorCounts> driver,
                            LineErrorCounts& accounted);

} // namespace serialglow
