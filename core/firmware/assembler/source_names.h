#pragma once

#include "core/firmware/debug_info.h"

namespace serialglow::assembly {

/// Adds the .def names of one source file, and its labels if `withLabels` is true. An object file has lines
/// but no names, so the lines are used to find the addresses.
void addNamesFrom(std::string_view source, std::uint32_t file, bool withLabels, DebugInfo& debug);

} // namespace serialglow::assembly
