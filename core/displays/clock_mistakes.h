#pragma once

#include "core/emulator/display.h"

#include <array>

/// Recognises the mistakes that people make with the alarm clock. A false warning is worse than none, so a
/// frame that could be intended, such as a word, dashes or a spinner, gives no warning.
namespace serialglow {

namespace clock_mistakes {
inline constexpr WarningKind segmentOrder{"segment-order", "The digits come from the usual a-to-g table."};
inline constexpr WarningKind invertedSegments{"inverted-segments",
                                              "The digits come from a common-anode table."};
inline constexpr WarningKind asciiDigits{"ascii-digits",
                                         "Characters such as '1' were sent for segment patterns."};
inline constexpr WarningKind rawDigits{"raw-digits", "Numbers such as 1 were sent for segment patterns."};
inline constexpr WarningKind frameLength{"frame-length", "The host's frames do not have seven bytes."};
inline constexpr WarningKind colonsSwapped{"colons-swapped", "HH:MM is shown with only the far colon lit."};
} // namespace clock_mistakes

/// As received, bit 7 included.
using ClockDigits = std::array<std::uint8_t, 6>;

struct ClockFrame {
    ClockDigits digits{};
    bool alarm = false;
    bool leftColon = false;
    bool rightColon = false;
    bool buzzer = false;
};

void nameFrameMistakes(const ClockFrame& frame, const char* otherDialect, DisplayOutput& out);

/// Notices a host whose bursts of bytes keep ending in the middle of a frame.
class PauseChecker {
public:
    /// `position` is how many bytes of the frame have now arrived.
    void noteByte(Instant now, int position, bool isRestart = false);
    void advance(Instant now, DisplayOutput& out);
    std::optional<Instant> nextCheck() const;

private:
    Instant lastByte_;
    int burstLength_ = 0;
    int position_ = 0;
    int pausesInARow_ = 0;
    bool hasRestart_ = false;
};

/// Notices frames of the wrong length from a host that makes no pauses between them.
class LengthChecker {
public:
    /// Call this for 80 and 81. `dropped` is how many bytes of a frame had arrived.
    void noteRestart(int dropped, DisplayOutput& out);
    void noteData(std::uint8_t byte, DisplayOutput& out);
    /// The bytes then land on the wrong digits, and can look like a wrong table.
    bool isOutOfStep() const { return isOutOfStep_; }

private:
    std::array<std::uint8_t, 32> recent_{}; // The latest last.
    int sinceRestart_ = 0;
    int shortLength_ = 0;
    int shortFramesInARow_ = 0;
    bool isOutOfStep_ = false;
};

} // namespace serialglow
