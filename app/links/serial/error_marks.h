#pragma once

#include "core/base/line_format.h"

#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace serialglow {

/// A driver's running totals.
struct LineErrorCounts {
    int framing = 0;
    int parity = 0;
    int breaks = 0;
};

/// Undoes termios' PARMRK: FF 00 X is a damaged character and FF FF a real FF, even across two reads.
/// A mark does not say which error it was, so that is taken from the driver's counts.
class ErrorMarkDecoder {
public:
    /// Gives nothing if the driver keeps no counts.
    using CountReader = std::function<std::optional<LineErrorCounts>()>;

    /// `before` is what the driver had counted when marking began.
    explicit ErrorMarkDecoder(LineErrorCounts before = {}) : accounted_(before) {}

    void decode(std::span<const char> bytes, const LineFormat& line, const CountReader& readCounts,
                std::vector<UartChar>& characters);

private:
    enum class State : std::uint8_t { Plain, AfterFf, AfterMark };

    UartChar damaged(std::uint8_t byte, const LineFormat& line, std::optional<LineErrorCounts> driver);
    /// Uses up one error that the driver has counted and no mark has stood for yet.
    LineError takeCounted(std::uint8_t byte, const LineErrorCounts& driver);

    State state_ = State::Plain;
    LineErrorCounts accounted_;
    LineError lastCounted_ = LineError::None; // While no whole character has come since.
};

} // namespace serialglow
