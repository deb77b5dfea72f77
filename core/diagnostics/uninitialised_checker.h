#pragma once

#include "core/diagnostics/check_context.h"
#include "core/diagnostics/taint_propagation.h"

namespace serialglow {

/// `uninitialised`. Each byte starts with a mark that names it, which a write removes and a copy passes on.
class UninitialisedChecker {
public:
    explicit UninitialisedChecker(CheckContext& context) : context_(context) {}

    /// At power-on. The reset button leaves the memory as it is.
    static void taintAll(avr::Observer& observer, const DebugInfo& debug);

    /// `target` is the register of an I/O write.
    void onUse(avr::CpuPosition now, TaintedUse use, avr::Io target = {});

private:
    std::string wording(avr::CpuPosition now, TaintedUse use, avr::Io target) const;

    CheckContext& context_;
    /// A byte of RAM is reported where it is first used, and so together with the rest of its array.
    std::map<std::uint16_t, std::uint16_t> firstUses_;
};

} // namespace serialglow
