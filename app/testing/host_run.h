#pragma once

#include "app/testing/live_port.h"
#include "app/testing/test_result.h"

namespace serialglow {

/// Runs a test case in real time, against the host command or a host that is started elsewhere. Fills in
/// `result`, and throws InputError for a mistake in the file.
void runWithHost(const ScenarioFile& file, const TestCase& testCase, const TestOptions& options,
                 LivePort& port, TestResult& result);

} // namespace serialglow
