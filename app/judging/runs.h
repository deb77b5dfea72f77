#pragma once

#include "app/board/firmware_choice.h"
#include "app/files/scenario_file.h"
#include "app/judging/test_result.h"
#include "app/links/port_choice.h"
#include "core/board/switch_pins.h"

#include <QStringList>

namespace serialglow {

struct TestOptions {
    bool strict = false;
    std::optional<FirmwareChoice> firmware{}; ///< Opened.
    QStringList hostCommand{};
    LinkOptions linkOptions{};
};

// Each fills in `result`, and throws InputError for a mistake in the file.

/// Alone or with firmware, as fast as the machine allows.
void runInVirtualTime(const ScenarioFile& file, Part part, const TestOptions& options,
                      const SwitchPins& wiring, TestResult& result);
/// In real time, against a program on a private pty.
void runWithHost(const ScenarioFile& file, Part part, const TestOptions& options, TestResult& result);

} // namespace serialglow
