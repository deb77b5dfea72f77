#pragma once

#include "app/judging/live_port.h"
#include "app/judging/virtual_run.h"

namespace serialglow {

/// Judges one host or program, or the display alone, by any number of scenarios.
class Tester {
public:
    explicit Tester(TestOptions options) : options_(std::move(options)) {}

    /// Tries one check, or a scenario that has none, in each of its ways until one passes. If none does, the
    /// result is that of the way that came furthest.
    TestResult run(const ScenarioFile& file, std::size_t check);

private:
    TestResult runPart(const ScenarioFile& file, Part part);
    void runLive(const ScenarioFile& file, Part part, const TestOptions& options, TestResult& result);
    const SwitchPins& wiringFor(const Settings& display);

    TestOptions options_;
    int runs_ = 0;
    std::unique_ptr<LivePort> port_; // It stays for a host that is started elsewhere, which may stay too.
    std::vector<std::pair<Settings, SwitchPins>> wirings_; // A program may wait for one dialect's answers.
};

/// For a check that never ran, which `why` explains.
TestResult notRun(const ScenarioFile& file, std::size_t check, TestResult::Outcome outcome,
                  const std::string& why);

} // namespace serialglow
