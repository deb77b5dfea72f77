#pragma once

#include "core/avr/cpu/control_flow.h"
#include "core/avr/cpu/observer.h"

#include <vector>

namespace serialglow::avr {

/// The jumps, calls and returns: all that can have a BranchRecord.
Addresses branchesIn(const Flash& flash);

/// The traces that the CPU keeps in an Observer. Those take 270 kB, nearly all of it unused, and this a few.
class SavedTraces {
public:
    // `instructions` are those of `branchesIn`.
    SavedTraces(const Observer& observer, const Addresses& instructions);
    void restore(Observer& observer, const Addresses& instructions) const;

    std::size_t bytes() const;

private:
    OperandSet watchedOperands_;
    std::uint16_t watchesReturnsFromSp_;
    std::array<std::uint8_t, registers.size()> bitsRead_;
    Cycle interruptsEnabledAt_;
    std::bitset<dataSize> untouched_; // Each has the mark that it got at power-on.
    std::vector<std::pair<std::uint16_t, Taint>> otherTaints_;
    std::vector<std::pair<std::uint16_t, BranchRecord>> branches_;
};

} // namespace serialglow::avr
