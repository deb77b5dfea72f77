#include "core/avr/cpu/saved_traces.h"

#include <algorithm>

namespace serialglow::avr {

Addresses transfersIn(const Flash& flash) {
    Addresses instructions;
    for (std::uint16_t address = 0; address < flashWords; ++address) {
        const Op op = flash[address].op;
        if ((op >= Op::Rjmp && op <= Op::Brbc) || op == Op::Exit)
            instructions.push_back(address);
    }
    return instructions;
}

SavedTraces::SavedTraces(const Observer& observer, const Addresses& instructions)
    : watchedOperands_(observer.watchedOperands), watchesReturnsFromSp_(observer.watchesReturnsFromSp),
      bitsRead_(observer.bitsRead), interruptsEnabledAt_(observer.interruptsEnabledAt) {
    for (std::uint16_t address = 0; address < dataSize; ++address) {
        const Mark mark = observer.marks[address];
        if (mark == Mark{0xFF, address})
            untouched_[address] = true;
        else if (mark != Mark{})
            otherMarks_.emplace_back(address, mark);
    }
    for (const std::uint16_t address : instructions) {
        if (observer.transfers[address].cycle != never)
            transfers_.emplace_back(address, observer.transfers[address]);
    }
    otherMarks_.shrink_to_fit();
    transfers_.shrink_to_fit();
}

void SavedTraces::restore(Observer& observer, const Addresses& instructions) const {
    observer.watchedOperands = watchedOperands_;
    observer.watchesReturnsFromSp = watchesReturnsFromSp_;
    observer.bitsRead = bitsRead_;
    observer.interruptsEnabledAt = interruptsEnabledAt_;
    for (std::uint16_t address = 0; address < dataSize; ++address)
        observer.marks[address] = untouched_[address] ? Mark{0xFF, address} : Mark{};
    for (const auto& [address, mark] : otherMarks_)
        observer.marks[address] = mark;
    for (const std::uint16_t address : instructions)
        observer.transfers[address] = {};
    for (const auto& [address, transfer] : transfers_)
        observer.transfers[address] = transfer;
}

std::size_t SavedTraces::bytes() const {
    return otherMarks_.size() * sizeof(otherMarks_[0]) + transfers_.size() * sizeof(transfers_[0]);
}

} // namespace serialglow::avr
