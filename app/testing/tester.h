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

    /// Tries one check, or a scenario that has none, in each of its ways until one passes. If none does, the
    /// result is that of the way that came furthest.
    TestResult run(const ScenarioFile& file, std::size_t check);

private:
    TestResult runTestCase(const ScenarioFile& file, TestCase testCase);
    void runLive(const ScenarioFile& file, TestCase testCase, const RecordingChoice& recording,
                 TestResult& result);

    TestOptions options_;
    std::vector<RecordingChoice> recordings_;
    std::size_t runs_ = 0;
    std::unique_ptr<LivePort> port_; // It stays for a host that is started elsewhere, which may stay too.
    std::unique_ptr<ProgramProbe> probe_; // Made for the first run with firmware.
};

/// For a check that never ran, which `why` explains.
TestResult notRun(const ScenarioFile& file, std::size_t check, TestResult::Outcome outcome,
                  const std::string& why);

} // namespace serialglow
