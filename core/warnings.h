#pragma once

#include "core/phrase.h"

#include <array>
#include <string>
#include <string_view>

namespace serialglow {

/// Programs rely on `code`: once released it never changes.
struct WarningKind {
    std::string_view code;
    std::string_view help;
};

struct Warning {
    const WarningKind* kind = nullptr;
    Phrase phrase;
    std::string text; ///< In place of the phrase, where a link worded the warning.

    std::string_view code() const { return kind->code; }
    std::string message() const { return text.empty() ? phrase.text() : text; }
};

/// The warnings that any display can give, because they come from the line or the link.
namespace warnings {

inline constexpr WarningKind parityError{"parity-error", "A character arrived with the wrong parity."};
inline constexpr WarningKind framingError{"framing-error", "A character arrived without its stop bit."};
inline constexpr WarningKind baudMismatch{"baud-mismatch", "The host's rate or format is not the display's."};
inline constexpr WarningKind transmitterOff{"transmitter-off",
                                            "The firmware has not enabled its transmitter."};
inline constexpr WarningKind cpuCrashed{"cpu-crashed", "The firmware crashed the simulated CPU."};
inline constexpr WarningKind cpuStopped{"cpu-stopped", "The firmware ended, or sleeps with no way to wake."};
inline constexpr WarningKind notSimulated{"not-simulated",
                                          "The firmware uses a part of the chip that is not simulated."};

inline constexpr std::array common{&parityError, &framingError, &baudMismatch, &transmitterOff,
                                   &cpuCrashed,  &cpuStopped,   &notSimulated};

} // namespace warnings
} // namespace serialglow
