#pragma once

#include "app/files/scenario_file.h"
#include "app/testing/test_options.h"
#include "app/testing/test_result.h"

namespace serialglow {

struct ExploreOptions {
    FaultKinds kinds;
    std::int64_t mostRuns = FaultPlan::usualMostRuns;
    int jobs = 1;
    std::function<void(int done, int count)> progress{};
};

struct Exploration {
    /// One for each fault that took place, in the order of the plan. A run in which the host gave up counts
    /// as passed.
    std::vector<TestResult> runs;
    std::vector<std::string> remarks; ///< What was left out, in sentences.
};

/// Runs a test case that has passed again, once for each single fault. A host is accused only if a failure of
/// the same kind comes again while no other run is under way. Throws InputError, and LinkError.
Exploration explore(const ScenarioFile& file, const TestCase& passed, const RunTraffic& traffic,
                    TestOptions options, const ExploreOptions& how);

/// The failed runs, with those that fail alike in one group.
std::vector<std::vector<const TestResult*>> groupFailures(const std::vector<TestResult>& runs);

} // namespace serialglow
