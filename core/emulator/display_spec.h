#pragma once

#include "core/base/text.h"
#include "core/emulator/display.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace serialglow {

struct SettingSpec {
    std::string_view name;
    std::string_view defaultValue;
    /// Every valid value. If there is a `check`, these are only suggestions.
    Words choices;
    std::string_view help;
    /// Returns the value as it is stored, or throws InputError.
    std::string (*check)(std::string_view value) = nullptr;
};

/// The two settings that every display has.
SettingSpec baudSetting(std::string_view defaultValue);
SettingSpec formatSetting();

/// A display that checks timing has this setting. The session raises it when the link is a serial port.
constexpr std::string_view adapterDelaySetting = "adapter-delay";

enum class LedColour : std::uint8_t { Red, Green, Amber, Blue };
enum class Housing : std::uint8_t { RoundedCase, CircuitBoard, MetalCase };

struct DisplayStyle {
    LedColour colour = LedColour::Red;
    Housing housing = Housing::RoundedCase;
};

/// How a host gets a pattern of segments onto the display.
struct SegmentEncoding {
    std::uint8_t byte = 0;
    Bytes command; ///< A whole command with `byte` in it.
};

/// What a display does with random bytes.
enum class OnGarbage : std::uint8_t {
    Warns,
    WarnsIfTooEarly, ///< Every byte is a valid command, so only its timing can be wrong.
    ShowsIt,
};

/// All that the rest of the program knows of a kind of display.
struct DisplaySpec {
    std::string_view id;
    std::string_view title;
    std::string_view summary;
    /// Scenario BYTES that show something, for a newcomer's first try.
    std::string_view sample;
    DisplayStyle style;
    std::vector<SettingSpec> settings;
    std::vector<const WarningKind*> warnings;
    std::unique_ptr<Display> (*make)() = nullptr;
    /// Null for a display without segments. Returns nothing for a pattern that no byte shows.
    std::optional<SegmentEncoding> (*encodingOf)(Segments) = nullptr;
    /// Null for a display whose bytes select characters instead of segments.
    std::optional<int> (*bitOf)(Segment) = nullptr;
    /// The manual names no rate, so the default is only our guess.
    bool baudIsAssumed = false;
    // These two help to tell a wrong rate from a right one.
    OnGarbage onGarbage = OnGarbage::Warns;
    int frameLength = 0; ///< For a display whose commands are frames of any bytes, also 00.
    /// The user types the replies, so `inject` is no fault.
    bool hasKeyboard = false;

    /// The display's own warnings, then those of the line and the links.
    std::vector<const WarningKind*> allWarnings() const;
    /// Throws InputError.
    const WarningKind& warning(std::string_view code) const;
};

template <typename Device>
std::unique_ptr<Display> makeDisplay() {
    return std::make_unique<Device>();
}

} // namespace serialglow
