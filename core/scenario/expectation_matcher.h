#pragma once

#include "core/scenario/run_log.h"

#include <memory>

namespace serialglow {

/// Decides whether one expectation is met. Call `judge` at every change, and at the time `due`.
class ExpectationMatcher {
public:
    enum class Verdict : std::uint8_t { Open, Met, Missed };

    struct Sample {
        Instant now;
        VisibleState visible;
        /// False between bytes that arrive together. A face that lasts for one byte can meet or break an
        /// expectation, but no expectation times out before the last of those bytes.
        bool isBurstComplete = true;
    };

    /// `expect` and `runLog` must outlive it.
    static std::unique_ptr<ExpectationMatcher> of(const Expect& expect, const RunLog& runLog, Instant start);
    virtual ~ExpectationMatcher() = default;

    virtual Verdict judge(const Sample& sample) = 0;
    virtual Instant due() const = 0;
    /// Call this right after Missed. Returns "expected ..., but ...".
    virtual std::string whyMissed(const Sample& sample) const = 0;
};

} // namespace serialglow
