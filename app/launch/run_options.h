#pragma once

#include "app/files/scenario_file.h"
#include "app/launch/link_kinds.h"
#include "app/session/recordings.h"

namespace serialglow {

/// What the command line asks of a running emulator. For anything that it leaves out, the window uses the
/// last settings.
struct RunOptions {
    const DisplaySpec* display = nullptr;
    std::vector<Assignment> settings;
    std::optional<LinkChoice> link;
    LinkOptions linkOptions;
    double speed = 1;
    QString scenarioPath;
    bool demo = false;
    bool isControlled = false;
    bool findsBaud = false;
    RecordingChoice recording;

    /// The scenario of --play or --demo, if there is one. Throws InputError.
    std::optional<ScenarioFile> scenario(const DisplaySpec& chosen) const;
};

} // namespace serialglow
