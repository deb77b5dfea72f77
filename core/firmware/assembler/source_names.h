#pragma once

#include "core/firmware/debug_info.h"

namespace serialglow::assembly {

/// Adds the .def names of one of the program's files, and its labels if `withLabels`. An object file has
/// only the lines, and these lead to the addresses.
void addNamesFrom(std::string_view source, std::uint32_t file, bool withLabels, DebugInfo& debug);

} // namespace serialglow::assembly
