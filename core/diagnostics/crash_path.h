#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// How a program came to its crash, from the jumps that it took last.
struct CrashPath {
    std::uint16_t instruction; ///< The one to look at.
    std::string text;          ///< Sentences, or empty.
};

/// Right after the incident. `inHandler` says whether an interrupt has yet to return.
CrashPath pathTo(const avr::CpuEvent& crash, const CheckContext& context, bool inHandler);

} // namespace serialglow
