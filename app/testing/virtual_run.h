#pragma once

#include "app/files/scenario_file.h"
#include "app/testing/test_options.h"
#include "app/testing/test_result.h"
#include "core/board/switch_pins.h"

namespace serialglow {

/// What a run with firmware needs to know of its board.
struct TestedBoard {
    SwitchPins switches;
    std::function<ProgramActivity()> probeProgram; ///< See Runner::Hooks.
};

/// Runs a test case as fast as possible, with or without firmware. Fills in `result`, and throws InputError
/// for a mistake in the file.
void runInVirtualTime(const ScenarioFile& file, const TestCase& testCase, const TestOptions& options,
                      const TestedBoard& tested, const RecordingChoice& recording, TestResult& result);

} // namespace serialglow
