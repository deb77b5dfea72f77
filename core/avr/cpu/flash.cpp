#include "core/avr/cpu/flash.h"

#include "core/avr/cpu/operands.h"

#include <algorithm>

namespace serialglow::avr {

Flash::Flash(const FlashBytes& bytes) : bytes_(bytes) {
    const Instruction ofErased = decode(0xFFFF, 0xFFFF, 0);
    while (usedWords_ > 0 && isErased(usedWords_ - 1U))
        --usedWords_;
    std::fill(instructions_.begin() + usedWords_, instructions_.end(), ofErased);
    bool afterCli = false;
    for (std::uint16_t address = 0; address < usedWords_; ++address) {
        Instruction& instruction = instructions_[address];
        instruction = isErased(address) ? ofErased : decode(wordAt(address), wordAt(address + 1), address);
        instruction.operands = isErased(address) ? 0 : operandsOf(instruction);
        if (afterCli && instruction.op == Op::Rjmp && instruction.k == address)
            instruction.op = Op::Exit;
        afterCli = instruction.op == Op::Bclr && instruction.r == bits("I");
    }
    std::fill(instructions_.begin() + flashWords, instructions_.end(), Instruction{Op::WrapPc});
}

Flash::Flash(const Flash& original, const AddressSet& traps) : Flash(original) {
    for (std::uint16_t address = 0; address < flashWords; ++address) {
        if (traps[address])
            instructions_[address] = {.op = Op::Trap, .words = original[address].words};
    }
}

void Flash::mark(unsigned wordAddress) {
    instructions_.at(wordAddress).operands |= markOperand;
}

} // namespace serialglow::avr
