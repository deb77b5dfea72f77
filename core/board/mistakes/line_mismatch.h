#pragma once

#include "core/avr/usart.h"
#include "core/emulator.h"

namespace serialglow {

/// Why the display cannot read this program, and what to change.
std::string explainMismatch(const avr::UsartSetup& setup, std::uint32_t cpuHz, const LineFormat& display);

/// Warns once for each pair of a program's and a display's format that do not agree.
class LineMismatchWatcher {
public:
    /// Whenever the program has sent something.
    std::optional<LinkWarning> check(const avr::Usart& usart, std::uint32_t cpuHz, const Emulator& emulator);

private:
    std::optional<std::pair<avr::UsartSetup, LineFormat>> checked_;
};

} // namespace serialglow
