#pragma once

#include "core/base/line_format.h"
#include "core/base/text.h"

#include <optional>
#include <string>
#include <vector>

namespace serialglow {

/// Over two hours of the fastest display's line.
constexpr std::size_t largestCapture = std::size_t{16} << 20;

/// As the log's writer saw it, who is normally the host.
enum class Side : std::uint8_t { Tx, Rx };

/// How a file writes its bytes, where the file itself does not tell.
enum class Notation : std::uint8_t { Hex, Decimal, Octal, Binary, Text, LittleEndian, BigEndian };

// In the order of the enums.
const Words& sideNames();
const Words& notationNames();

struct CaptureOptions {
    std::optional<Side> side;
    std::optional<Notation> notation;
    std::string channel;
    bool raw = false;
};

/// Symbols that the file gives together: a line, or a line and those that continue it.
struct Burst {
    std::size_t end = 0;        ///< In `Capture::characters`.
    std::optional<Duration> at; ///< Since the first burst that has a time.
};

/// What went to a display, as a log or a dump gives it.
struct Capture {
    std::vector<UartChar> characters;
    std::vector<Burst> bursts;
    /// The step of the log's clock: a burst came up to this much later than its time says.
    Duration tick{};
    /// The other side of a two-way log, from the first symbol on.
    std::optional<Bytes> replies;
    /// How the file was read and what was passed over, in sentences.
    std::vector<std::string> reading;
};

/// Throws InputError if `size` is beyond largestCapture.
void checkCaptureSize(std::size_t size);

} // namespace serialglow
