#pragma once

#include "core/base/instant.h"
#include "core/emulator/face.h"

#include <array>
#include <optional>

namespace serialglow {

/// The nine bytes of a DC-Digital command string.
struct DcCommand {
    /// Each value is the second byte of the string.
    enum class Function : std::uint8_t {
        None = 0,
        Clock = 'C',
        CountUp = 'U',
        CountDown = 'D',
        Static = 'S'
    };

    static constexpr std::size_t length = 9;
    std::array<std::uint8_t, length> bytes{};

    Function function() const { return static_cast<Function>(bytes[1]); }
    int mode() const { return bytes[2] - '0'; }
    int leftPair() const { return (bytes[3] - '0') * 10 + bytes[4] - '0'; }
    int rightPair() const { return (bytes[5] - '0') * 10 + bytes[6] - '0'; }
    std::uint8_t group() const { return bytes[7]; }
    std::uint8_t channel() const { return bytes[8]; }

    bool isTimer() const { return function() == Function::CountUp || function() == Function::CountDown; }
    bool pauses() const { return isTimer() && mode() == 2; }
    bool resumes() const { return isTimer() && mode() == 3; }
    bool holds() const { return isTimer() && mode() == 0; }
    bool is24Hour() const { return function() == Function::Clock && mode() == 2; }
};

/// One display on the line. What it shows is computed from the time, so it cannot drift.
class DcUnit {
public:
    DcUnit(char group, char channel) : group_(group), channel_(channel) {}

    std::string address() const { return {group_, channel_}; }

    /// Returns false if the command is for other units, or pauses or resumes a function that this unit is not
    /// running.
    bool obey(const DcCommand& command, Instant now);
    std::optional<Instant> nextChange(Instant now) const;
    SegmentPanel panel(Instant now) const;

private:
    Duration elapsed(Instant now) const;
    /// The two pairs of digits as one number: 12:34 is 1234.
    int count(Instant now) const;

    char group_;
    char channel_;
    DcCommand setBy_;
    Duration counted_{};
    std::optional<Instant> runningSince_;
};

} // namespace serialglow
