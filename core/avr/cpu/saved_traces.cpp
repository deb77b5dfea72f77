#include "core/avr/cpu/saved_traces.h"

#include <algorithm>

namespace serialglow::avr {

Addresses branchesIn(const Flash& flash) {
    Addresses instructions;
    for (std::uint16_t address = 0; address < flash.usedWords(); ++address) {
        const Op op = flash[address].op;
        if ((op >= Op::Rjmp && op <= Op::Brbc) || op == Op::Exit)
            instructions.push_back(address);
    }
    return instructions;
}

SavedTraces::SavedTraces(const Observer& observer, const Addresses& instructions)
    : watchedOperands_(observer.watchedOperands), watchesReturnsFromSp_(observer.watchesReturnsFromSp),
      watchesPushesToSp_(observer.watchesPushesToSp), bitsRead_(observer.bitsRead),
      interruptsEnabledAt_(observer.interruptsEnabledAt) {
    for (std::uint16_t address = 0; address < dataSize; ++address) {
        const Taint taint = observer.shadow[address];
        if (taint == Taint{0xFF, address})
            untouched_[address] = true;
        else if (taint != Taint{})
            otherTaints_.emplace_back(address, taint);
    }
    for (const std::uint16_t address : instructions) {
        if (observer.branches[address].cycle != never)
            branches_.emplace_back(address, observer.branches[address]);
    }
    otherTaints_.shrink_to_fit();
    branches_.shrink_to_fit();
}

void SavedTraces::restore(Observer& observer, const Addresses& instructions) const {
    observer.watchedOperands = watchedOperands_;
    observer.watchesReturnsFromSp = watchesReturnsFromSp_;
    observer.watchesPushesToSp = watchesPushesToSp_;
    observer.bitsRead = bitsRead_;
    observer.interruptsEnabledAt = interruptsEnabledAt_;
    for (std::uint16_t address = 0; address < dataSize; ++address)
        observer.shadow[address] = untouched_[address] ? Taint{0xFF, address} : Taint{};
    for (const auto& [address, taint] : otherTaints_)
        observer.shadow[address] = taint;
    for (const std::uint16_t address : instructions)
        observer.branches[address] = {};
    for (const auto& [address, branch] : branches_)
        observer.branches[address] = branch;
}

std::size_t SavedTraces::bytes() const {
    return otherTaints_.size() * sizeof(otherTaints_[0]) + branches_.size() * sizeof(branches_[0]);
}

} // namespace serialglow::avr
