#pragma once

#include "core/base/warnings.h"

#include <vector>

namespace serialglow {

/// The warnings that are counted together, as one entry. `Warning::isCountedWith` decides which those are.
struct WarningCount {
    static WarningCount of(const Warning& warning, Instant at, std::int64_t line = 0) {
        return {warning, warning, 1, at, at, line};
    }
    static WarningCount of(const Repeats& repeats) {
        return {repeats.warning, repeats.warning, repeats.count};
    }

    /// "warning high-bit: message (3 times)", with the message of the first warning.
    std::string text() const;

    Warning first;
    Warning latest;
    std::int64_t count = 0;
    Instant firstAt{};
    Instant latestAt{};
    std::int64_t line = 0; ///< The line of the scenario that was running at `firstAt`, or 0.
};

/// In the order in which each warning first came.
using WarningCounts = std::vector<WarningCount>;

/// Null if the warning has no entry.
WarningCount* findCount(WarningCounts& counts, const Warning& warning);
/// Adds `more` to its entry, or makes a new entry. To limit memory, a list with 500 entries gets new ones
/// only for new codes.
void addCount(WarningCounts& counts, const WarningCount& more);
/// Call this when the user has rewound to `time` and changed the run, so that the later events will not
/// happen.
void dropCountsAfter(WarningCounts& counts, Instant time);

} // namespace serialglow
