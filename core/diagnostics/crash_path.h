#pragma once

#include "core/diagnostics/check_context.h"

namespace serialglow {

/// How a program got to its crash, worked out from the last jumps that it took.
struct CrashPath {
    std::uint16_t instruction; ///< The instruction that the student should look at.
    std::string text;          ///< Sentences for the message. May be empty.
};

/// Why the stack has grown down to `now.sp`.
CrashPath causeOfDeepStack(const CheckContext& context, avr::CpuPosition now);

/// Call this right after the crash. `inHandler` is true if an interrupt handler has not returned yet.
CrashPath pathTo(const avr::CpuEvent& crash, const CheckContext& context, bool inHandler);

} // namespace serialglow
