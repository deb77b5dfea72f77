#pragma once

#include "app/testing/live_port.h"
#include "app/testing/virtual_run.h"
#include "core/board/program_probe.h"

namespace serialglow {

/// Judges one host or program, or the display alone, by any number of scenarios.
class Tester {
public:
    /// Each run takes the next of `recordings`, if there is one.
    explicit Tester(TestOptions options, std::vector<RecordingChoice> recordings = {})
        : options_(std::move(options)), recordings_(std::move(recordings)) {}

    const TestOptions& options() const { return options_; }
    /// Runs one check, or a scenario without checks, in each variant until one passes. If none passes, the
    /// result is that of the variant that got furthest.
    TestResult run(const ScenarioFile& file, std::size_t check);
    TestResult runTestCase(const ScenarioFile& file, TestCase testCase);

private:
    void runLive(const ScenarioFile& file, TestCase testCase, const RecordingChoice& recording,
                 TestResult& result);

    TestOptions options_;
    std::vector<RecordingChoice> recordings_;
    std::size_t runs_ = 0;
    // It stays open between runs for a host that is started elsewhere, because that host may stay connected.
    std::unique_ptr<LivePort> port_;
    std::unique_ptr<ProgramProbe> probe_; // Made for the first run with firmware.
};

/// The result of a check that never ran. `why` gives the reason.
TestResult notRun(const ScenarioFile& file, std::size_t check, TestResult::Outcome outcome,
                  const std::string& why);

} // namespace serialglow
