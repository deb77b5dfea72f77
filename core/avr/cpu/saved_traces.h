#pragma once

#include "core/avr/cpu/control_flow.h"
#include "core/avr/cpu/observer.h"

#include <vector>

namespace serialglow::avr {

/// Returns every jump, call and return, which are the instructions that can have a BranchRecord.
Addresses branchesIn(const Flash& flash);

/// A compact copy of what the CPU records in an Observer. The Observer needs 270 kB, mostly unused, and this
/// copy needs a few kB.
class SavedTraces {
public:
    // `instructions` is the result of `branchesIn`.
    SavedTraces(const Observer& observer, const Addresses& instructions);
    void restore(Observer& observer, const Addresses& instructions) const;

    std::size_t bytes() const;

private:
    OperandSet watchedOperands_;
    std::uint16_t watchesReturnsFromSp_;
    std::uint16_t watchesPushesToSp_;
    std::array<std::uint8_t, registers.size()> bitsRead_;
    Cycle interruptsEnabledAt_;
    std::bitset<dataSize> untouched_; // The bytes that still have their taint from power-on.
    std::vector<std::pair<std::uint16_t, Taint>> otherTaints_;
    std::vector<std::pair<std::uint16_t, BranchRecord>> branches_;
};

} // namespace serialglow::avr
