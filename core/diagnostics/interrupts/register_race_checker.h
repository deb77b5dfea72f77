#pragma once

#include "core/diagnostics/interrupts/handler_checker.h"
#include "core/diagnostics/interrupts/register_use.h"

namespace serialglow {

/// Finds `register-clobbered`. Reading the code shows every place at which the interrupt would do harm, and
/// that gives the hint. The warning comes when the interrupt has really come at one of them.
class RegisterRaceChecker {
public:
    explicit RegisterRaceChecker(CheckContext& context) : context_(context) {}

    /// Does nothing the second time for a vector. `now` must be in the main program.
    void examine(avr::CpuPosition now, avr::Vector vector) {
        if (!avr::hasAny(examined_, avr::setOf(vector)))
            findRaces(now, vector);
    }
    /// Call these two only for an interrupt of the main program.
    void onInterrupt(avr::CpuPosition now, avr::Vector vector);
    void onReturn(avr::CpuPosition now, const HandlerRun& run);

    Instant nextCheck() const { return due_; }
    void check(Instant now);

private:
    struct Race {
        ScratchUse scratch;
        Reliances reliances;
    };

    struct Handler {
        std::shared_ptr<const std::vector<Race>> races;
        bool isReported = false;
        /// For each interrupted instruction, the registers whose change was found to be harmless there.
        std::map<std::uint16_t, avr::OperandSet> harmless{};
    };

    void findRaces(avr::CpuPosition now, avr::Vector vector);
    void report(avr::Vector vector, const Race& race, std::uint16_t use, bool hasHappened, avr::Cycle cycle);

    CheckContext& context_;
    avr::VectorSet examined_ = 0;
    std::map<avr::Vector, Handler> handlers_; // Those with a race that has not happened yet.
    std::array<std::uint8_t, avr::ioStart> before_{};
    Instant due_ = Instant::max();
};

} // namespace serialglow
