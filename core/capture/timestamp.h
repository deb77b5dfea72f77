#pragma once

#include "core/base/instant.h"

#include <string_view>

namespace serialglow::capture {

/// A time as a log writes it.
struct Timestamp {
    enum class Kind : std::uint8_t { TimeOfDay, Elapsed };

    Kind kind = Kind::Elapsed;
    Duration time{};
    Duration tick = 1s;    ///< The value of 1 in its last digit.
    std::string_view date; ///< As written.
};

/// Takes a time of day with or without a date, or seconds with a fraction or a unit. A plain integer is not a
/// timestamp.
std::optional<Timestamp> takeTimestamp(std::string_view& text);

/// A number such as -0.25 or 5.2e-04, counted in `unit`, which is a power of ten.
std::optional<Timestamp> takeElapsed(std::string_view& text, Duration unit);

/// For "s", "ms", "us" and "ns".
std::optional<Duration> timeUnitOf(std::string_view word);

/// Converts a log's timestamps, in their order, to the time since the first one.
class TimestampClock {
public:
    /// Empty if the timestamp is earlier than the last one or of another kind. Throws InputError if the time
    /// exceeds the limit.
    std::optional<Duration> elapsed(const Timestamp& timestamp);
    Duration tick() const { return tick_; }

private:
    std::int64_t daysSinceLast(const Timestamp& timestamp) const;

    bool started_ = false;
    Timestamp last_;
    Duration elapsed_{};
    Duration tick_ = 1s;
};

} // namespace serialglow::capture
