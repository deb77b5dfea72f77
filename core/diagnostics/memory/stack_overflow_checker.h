#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds `stack-overflow`. The CPU reports each push at or below the highest variable.
class StackOverflowChecker {
public:
    explicit StackOverflowChecker(CheckContext& context);

    void onSphWrite(std::uint8_t value) { sph_ = value; }
    void onPush(avr::CpuPosition now);

private:
    /// The highest byte of a variable at or below `top`, or 0. `top` is where the stack begins, if it is
    /// known.
    std::uint16_t highestVariable(std::optional<std::uint16_t> top) const;

    CheckContext& context_;
    std::uint8_t sph_ = 0;
};

} // namespace serialglow
