#pragma once

#include "app/window/controller/traffic_row.h"

namespace serialglow {

/// What the present display has received, as a scenario.
std::string scenarioOf(const TrafficRows& rows);

} // namespace serialglow
