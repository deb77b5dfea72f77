#pragma once

#include "app/testing/live_port.h"
#include "app/testing/virtual_run.h"
#include "core/board/program_probe.h"
#include "core/scenario/test_case_order.h"

namespace serialglow {

/// Judges one host or program, or the display alone, by any number of scenarios.
class Tester {
public:
    /// Each run takes the next of `recordings`, if there is one.
    explicit Tester(TestOptions options, std::vector<RecordingChoice> recordings = {})
        : options_(std::move(options)), recordings_(std::move(recordings)) {}

    const TestOptions& options() const { return options_; }
    /// Runs one check, or a scenario without checks, as TestCaseOrder says. The checks of one file share
    /// `preparation`.
    TestResult run(const ScenarioFile& file, std::size_t check, Preparation& preparation);
    TestResult runTestCase(const ScenarioFile& file, const TestCase& testCase);

private:
    ProgramProbe::Wiring setUpBoard(const std::vector<Assignment>& scenarios, const Settings& display);
    void runLive(const ScenarioFile& file, const TestCase& testCase, const RecordingChoice& recording,
                 TestResult& result);

    TestOptions options_;
    std::vector<RecordingChoice> recordings_;
    std::size_t runs_ = 0;
    // It stays open between runs for a host that is started elsewhere, because that host may stay connected.
    std::unique_ptr<LivePort> port_;
    std::unique_ptr<ProgramProbe> probe_;
};

/// The result of a check that never ran. `why` gives the reason.
TestResult notRun(const ScenarioFile& file, std::size_t check, TestResult::Outcome outcome,
                  const std::string& why);

} // namespace serialglow
