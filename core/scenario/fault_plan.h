#pragma once

#include "core/scenario/runner.h"

namespace serialglow {

/// The kinds of fault that --explore tries.
struct FaultKinds {
    /// Reads a list such as "replies,power". Throws InputError.
    static FaultKinds parse(std::string_view text);

    bool replies = false;
    bool bytes = false;
    bool power = false;
    bool port = false;
};

/// The bytes that have passed in a run without an explored fault.
struct RunTraffic {
    static RunTraffic of(const Runner& runner);

    std::int64_t replyCount = 0;
    std::int64_t byteCount = 0;
    Bytes firstBytes;
};

/// Every single fault at every position of a run, the earliest positions first.
struct FaultPlan {
    static constexpr std::int64_t usualMostRuns = 1000;

    /// Throws InputError.
    static std::int64_t parseMostRuns(std::string_view text);
    /// Throws InputError if the run has no byte at which one of `kinds` could be aimed.
    static FaultPlan of(const RunTraffic& traffic, FaultKinds kinds, std::int64_t mostRuns);

    std::vector<Fault> faults;
    std::string leftOut; ///< A sentence about the faults beyond `mostRuns`, if there are any.
};

} // namespace serialglow
