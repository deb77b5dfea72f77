#pragma once

#include "core/diagnostics/check_context.h"
#include "core/diagnostics/start_up_code.h"

namespace serialglow {

/// Finds `wrong-chip`. Most other AVRs have their registers at other addresses, so the program fails from the
/// start. The ATmega32's close relatives differ only in their vectors and the size of their RAM.
class WrongChipChecker {
public:
    explicit WrongChipChecker(CheckContext& context);

    void onFirstInterrupt(avr::CpuPosition now, avr::Vector vector, bool hasHandler,
                          std::optional<std::uint16_t> enabledAt);
    void onUseOutsideRam(const avr::CpuEvent& cpuEvent);

private:
    void report(std::optional<std::uint16_t> instruction, avr::Cycle cycle, const std::string& evidence);
    std::optional<std::uint16_t> newerUsartWrite() const;

    CheckContext& context_;
    std::string chip_; ///< Empty unless the program names another chip.
    std::optional<StartUpCode> startUp_;
};

} // namespace serialglow
