#include "core/scenario/test_case_order.h"

namespace serialglow {

std::optional<TestCase> TestCaseOrder::next() const {
    if (hasFailed_ || hasPassed())
        return std::nullopt;
    return TestCase{.check = check_,
                    .variant = preparation_.variant ? *preparation_.variant : search_.variant().value(),
                    .caseIndex = casesPassed_,
                    .isPreparation = info_.preparation && !preparation_.values,
                    .values = preparation_.values.value_or(Values())};
}

void TestCaseOrder::notePass(const Values& values) {
    if (const TestCase passed = next().value(); passed.isPreparation)
        preparation_ = {passed.variant, values};
    else
        ++casesPassed_;
}

bool TestCaseOrder::noteFailure(VariantSearch::Outcome outcome) {
    casesPassed_ = 0;
    if (preparation_.variant)
        return hasFailed_ = true;
    const std::size_t variant = search_.variant().value();
    const bool isFurthest = search_.noteFailure(outcome);
    furthest_ = isFurthest ? variant : furthest_;
    hasFailed_ = !search_.variant();
    if (hasFailed_ && info_.preparation)
        preparation_.variant = furthest_;
    return isFurthest;
}

} // namespace serialglow
