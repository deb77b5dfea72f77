#include "core/avr/flash.h"

#include "core/avr/registers.h"

#include <algorithm>

namespace serialglow::avr {

Flash::Flash(const FlashBytes& bytes) : bytes_(bytes) {
    constexpr std::uint16_t erased = 0xFFFF;
    const Instruction ofErased = decode(erased, erased, 0);
    const auto wordAt = [&](unsigned address) {
        return wordOf(byteAt(2 * address + 1), byteAt(2 * address));
    };
    bool afterCli = false;
    for (std::uint16_t address = 0; address < flashWords; ++address) {
        Instruction& instruction = instructions_[address];
        instruction =
            wordAt(address) == erased ? ofErased : decode(wordAt(address), wordAt(address + 1), address);
        if (afterCli && instruction.op == Op::Rjmp && instruction.k == address)
            instruction.op = Op::Exit;
        afterCli = instruction.op == Op::Bclr && instruction.r == bits("I");
    }
    std::fill(instructions_.begin() + flashWords, instructions_.end(), Instruction{Op::WrapPc});
}

} // namespace serialglow::avr
