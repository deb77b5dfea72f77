#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// Finds `missing-volatile`: the main program stays in a loop, the loop's source reads a variable that a
/// handler writes, and its machine code does not.
class VolatileChecker {
public:
    explicit VolatileChecker(CheckContext& context) : context_(context) {}

    /// Looks at the loop that the program has been in since `since`.
    void check(avr::Cycle since);

private:
    CheckContext& context_;
    /// The first and last address of each loop that was examined, with the interrupts that had come by then.
    std::set<std::tuple<std::uint16_t, std::uint16_t, avr::VectorSet>> examined_;
};

} // namespace serialglow
