#pragma once

#include "core/scenario/scenario_info.h"

namespace serialglow {

/// What `prepare` has found out about one program or host. All its checks share it.
struct Preparation {
    /// The variant with which it passed, or else the one that got furthest. Empty until that is known.
    std::optional<std::size_t> variant;
    std::optional<Values> values; ///< Empty unless it passed.
};

/// Decides which test cases one check needs, for `test`, `grade` and the player alike.
///
/// A check passes if all its cases pass in one variant. If the scenario has a `prepare`, that picks the
/// variant, and is run for the first check only. If it fails in every variant, so does each check.
class TestCaseOrder {
public:
    /// `info` and `preparation` must outlive this object.
    TestCaseOrder(const ScenarioInfo& info, std::size_t check, Preparation& preparation)
        : info_(info), check_(check), preparation_(preparation), search_(info.variants) {}

    /// Empty when the check has passed or failed.
    std::optional<TestCase> next() const;
    void notePass(const Values& values);
    /// Returns whether this failure is the one to report so far.
    bool noteFailure(VariantSearch::Outcome outcome);

    bool hasPassed() const { return casesPassed_ == info_.caseCount(check_); }
    /// The number of variants that have failed.
    int failures() const { return search_.failures(); }

private:
    const ScenarioInfo& info_;
    std::size_t check_;
    Preparation& preparation_;
    VariantSearch search_;
    std::size_t furthest_ = 0;
    std::size_t casesPassed_ = 0;
    bool hasFailed_ = false;
};

} // namespace serialglow
