#pragma once

#include "core/base/instant.h"
#include "core/base/segments.h"

#include <array>
#include <cstdint>
#include <string>
#include <variant>

namespace serialglow {

/// Reads as "2E".
struct Hex {
    std::uint8_t byte;
    bool operator==(const Hex&) const = default;
};

/// Reads as "'A'", or in hex where the byte is no printable ASCII character.
struct Ascii {
    std::uint8_t byte;
    bool operator==(const Ascii&) const = default;
};

/// Reads as "77 24 5D".
struct HexRun {
    std::array<std::uint8_t, 6> bytes;
    bool operator==(const HexRun&) const = default;
};

/// A sentence that is put together only when somebody reads it, so the byte path never allocates.
/// Each {} in the pattern takes the next argument. The pattern and any text argument must be literals.
class LazyMessage {
public:
    using Argument = std::variant<int, const char*, Hex, Ascii, HexRun, Segments, Duration>;

    constexpr LazyMessage() = default;

    template <typename... Arguments>
    constexpr LazyMessage(const char* pattern, Arguments... arguments)
        : pattern_(pattern), arguments_{Argument(arguments)...} {}

    bool empty() const { return *pattern_ == '\0'; }
    std::string text() const;

    bool operator==(const LazyMessage&) const = default;

private:
    const char* pattern_ = "";
    std::array<Argument, 4> arguments_{};
};

/// "A" for 41, "CR" for 0D, nothing for a byte beyond ASCII.
std::string asciiName(std::uint8_t byte);

} // namespace serialglow
