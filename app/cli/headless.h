#pragma once

#include "app/cli/commands.h"
#include "app/cli/event_format.h"
#include "app/launch/run_options.h"

namespace serialglow {

/// Runs until an interrupt, or the end of the scenario. If no verdict is due, it also ends when its output is
/// closed.
ExitStatus runHeadless(const RunOptions& options, std::unique_ptr<EventFormat> format);

} // namespace serialglow
