#pragma once

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace serialglow {

using namespace std::chrono_literals;

using Duration = std::chrono::nanoseconds;

/// This type only labels time points. The core never reads a clock; its caller passes the time in.
struct EmulatedClock {
    using duration = Duration;
};

/// A moment since the emulator started.
using Instant = std::chrono::time_point<EmulatedClock, Duration>;

/// Far beyond real use, and far below where nanoseconds overflow.
constexpr Duration longestDuration = 10'000h;

/// It compares plain instants, because GCC copies an optional through memory in a way that stalls the host
/// CPU.
template <typename... Optionals>
constexpr std::optional<Instant> earliest(const Optionals&... times) {
    const Instant first = std::min({std::optional<Instant>(times).value_or(Instant::max())...});
    if (first == Instant::max())
        return std::nullopt;
    return first;
}

/// Reads "30ms", "1.5 s" or "2min" without rounding. Throws InputError.
Duration parseDuration(std::string_view text);

/// The exact value, such as "1.003726s" or "30ms"; parseDuration reads it back.
std::string durationText(Duration duration);

/// Always in seconds, with six or nine decimals, so that a column of times lines up.
std::string secondsText(Duration duration);

/// Rounded for a sentence: "29.2 ms", "1.250 s".
std::string roundedText(Duration duration);

} // namespace serialglow
