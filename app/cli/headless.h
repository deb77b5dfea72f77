#pragma once

#include "app/cli/commands.h"
#include "app/cli/event_format.h"
#include "app/launch/run_options.h"

namespace serialglow {

/// Runs until it is interrupted, its scenario ends, or nobody reads its output and no verdict is due.
ExitStatus runHeadless(const RunOptions& options, std::unique_ptr<EventFormat> format);

} // namespace serialglow
