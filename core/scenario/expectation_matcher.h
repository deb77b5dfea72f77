#pragma once

#include "core/scenario/run_log.h"

#include <memory>

namespace serialglow {

/// One expectation on its way to a verdict. It must get a look at every change, and at `due`.
class ExpectationMatcher {
public:
    enum class Verdict : std::uint8_t { Open, Met, Missed };

    struct Sample {
        Instant now;
        VisibleState visible;
        /// False between bytes that arrive together: a face that lasts for one byte can meet an expectation
        /// or break one, but none runs out of time until all of them are in.
        bool isBurstComplete = true;
    };

    /// `expect` and `runLog` must outlive it.
    static std::unique_ptr<ExpectationMatcher> of(const Expect& expect, const RunLog& runLog, Instant start);
    virtual ~ExpectationMatcher() = default;

    virtual Verdict judge(const Sample& sample) = 0;
    virtual Instant due() const = 0;
    /// Straight after Missed: "expected ..., but ...".
    virtual std::string whyMissed(const Sample& sample) const = 0;
};

} // namespace serialglow
