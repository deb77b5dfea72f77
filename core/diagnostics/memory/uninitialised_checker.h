#pragma once

#include "core/diagnostics/check_context.h"
#include "core/diagnostics/taint_propagation.h"

namespace serialglow {

/// Finds `uninitialised`. Each byte starts with a taint that has its address. A write removes the taint, and
/// a copy passes it on.
class UninitialisedChecker {
public:
    explicit UninitialisedChecker(CheckContext& context) : context_(context) {}

    /// Call this at power-on only. The reset button does not change the memory.
    static void taintAll(avr::Observer& observer, const DebugInfo& debug);

    /// `target` is the register of an I/O write.
    void onUse(avr::CpuPosition now, TaintedUse use, avr::Io target = {});

private:
    std::string wording(avr::CpuPosition now, TaintedUse use, avr::Io target) const;

    CheckContext& context_;
    /// For each byte of RAM, the instruction that first used it. The bytes of one array are then reported
    /// together.
    std::map<std::uint16_t, std::uint16_t> firstUses_;
};

} // namespace serialglow
