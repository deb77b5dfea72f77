#pragma once

#include "core/diagnostics/time/crystal_checker.h"
#include "core/emulator/emulator.h"

namespace serialglow {

/// Why the display cannot read this program, and what to change.
std::string explainMismatch(const avr::UsartSetup& setup, std::uint32_t cpuHz, const LineFormat& display);

/// Warns once for each pair of a program's and a display's format that do not agree.
class LineMismatchChecker {
public:
    LineMismatchChecker(CheckContext& context, CrystalChecker& crystal)
        : context_(context), crystal_(crystal) {}

    /// UBRRH shares its address with UCSRC, so the WriteLog cannot record it.
    void noteUbrrhWrite(std::uint16_t instruction) { ubrrhWrite_ = instruction; }
    /// Call this whenever the program has sent something.
    void check(Instant time, const Emulator& emulator);
    bool isMismatched() const { return !lastMessage_.empty(); }

private:
    std::optional<std::uint16_t> writeAtFault(const avr::UsartSetup& setup, const LineFormat& display) const;

    CheckContext& context_;
    CrystalChecker& crystal_;
    std::optional<std::uint16_t> ubrrhWrite_;
    std::optional<std::pair<avr::UsartSetup, LineFormat>> checked_;
    std::string lastMessage_;
};

} // namespace serialglow
