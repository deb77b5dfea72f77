#pragma once

#include "core/scenario/run_log.h"

#include <memory>

namespace serialglow {

/// One expectation on its way to a verdict. It must get a look at every change, and at `due`.
class Trial {
public:
    enum class Verdict : std::uint8_t { Open, Met, Missed };

    struct Look {
        Instant now;
        Sight sight;
        /// False between bytes that arrive together: a face that lasts for one byte can meet an expectation
        /// or break one, but none runs out of time until all of them are in.
        bool isSettled = true;
    };

    /// `expect` and `evidence` must outlive it.
    static std::unique_ptr<Trial> of(const Expect& expect, const Evidence& evidence, Instant start);
    virtual ~Trial() = default;

    virtual Verdict judge(const Look& look) = 0;
    virtual Instant due() const = 0;
    /// Straight after Missed: "expected ..., but ...".
    virtual std::string whyMissed(const Look& look) const = 0;
};

} // namespace serialglow
