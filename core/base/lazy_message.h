#pragma once

#include "core/base/instant.h"
#include "core/base/segments.h"

#include <array>
#include <cstdint>
#include <string>
#include <variant>

namespace serialglow {

/// Is shown as "2E".
struct Hex {
    std::uint8_t byte;
    bool operator==(const Hex&) const = default;
};

/// Is shown as "'A'", or in hex if the byte is not a printable ASCII character.
struct Ascii {
    std::uint8_t byte;
    bool operator==(const Ascii&) const = default;
};

/// Is shown as "77 24 5D".
struct HexRun {
    std::array<std::uint8_t, 6> bytes;
    bool operator==(const HexRun&) const = default;
};

/// A message whose text is built only when it is needed, so that handling a byte allocates no memory. Each {}
/// in the pattern is replaced by the next argument. The pattern and any text argument must be string
/// literals.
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
