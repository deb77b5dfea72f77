#pragma once

#include "core/base/line_format.h"
#include "core/base/text.h"

#include <optional>
#include <string>
#include <vector>

namespace serialglow {

/// This is more than two hours of traffic at the fastest display's rate.
constexpr std::size_t largestCapture = std::size_t{16} << 20;

/// The direction as the writer of the log sees it. That writer is normally the host.
enum class Side : std::uint8_t { Tx, Rx };

/// How a file writes its bytes. The user gives this if the file itself does not show it.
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

/// Characters that the file gives together: one line, and any lines that continue it.
struct Burst {
    std::size_t end = 0;        ///< An index into `Capture::characters`.
    std::optional<Duration> at; ///< Since the first burst that has a time.
};

/// What went to a display, as a log or a dump gives it.
struct Capture {
    std::vector<UartChar> characters;
    std::vector<Burst> bursts;
    /// The resolution of the log's clock. A burst may have come up to this much later than its timestamp.
    Duration tick{};
    /// The bytes in the other direction of a two-way log, from the first sent character on.
    std::optional<Bytes> replies;
    /// Sentences that say how the file was read and which lines were skipped.
    std::vector<std::string> reading;
};

/// Throws InputError if `size` is beyond largestCapture.
void checkCaptureSize(std::size_t size);

} // namespace serialglow
