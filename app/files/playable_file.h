#pragma once

#include "app/files/scenario_file.h"

namespace serialglow {

/// Whether a file that the user opens is meant as a program, even a damaged one.
bool isMeantAsProgram(const QString& path);

/// A scenario, or else a capture as it plays on a display with `settings`.
/// Throws InputError, whose message starts with the path.
ScenarioFile loadPlayable(const QString& path, const Settings& settings);

} // namespace serialglow
