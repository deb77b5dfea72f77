#pragma once

#include "app/files/scenario_file.h"

namespace serialglow {

/// Whether a file that the user opens is meant as a program, even a damaged one.
bool isMeantAsProgram(const QString& path);

/// Loads a scenario, or converts a capture to a scenario for a display with `settings`. Throws InputError,
/// whose message starts with the path.
ScenarioFile loadPlayable(const QString& path, const Settings& settings);

} // namespace serialglow
