#include "core/avr/idle_skip/polling_loop.h"

#include "core/avr/cpu/control_flow.h"

namespace serialglow::avr {

std::uint8_t pollingPeriodOf(const Flash& flash, unsigned jump) {
    using enum Op;
    constexpr unsigned mostWords = 16;
    const Instruction& back = flash[jump];
    if ((back.op != Rjmp && !isBranch(back)) || jump - back.k > mostWords)
        return 0;
    std::uint8_t period = 2;
    unsigned address = back.k;
    for (; address < jump; address += flash[address].words) {
        const Instruction& in = flash[address];
        const bool mayLeave = address + 1 == jump && back.op == Rjmp;
        if (isAmong(in, {Lds, Ld}))
            period += 2;
        else if (isAmong(in, {In, Mov, Ldi, And, Or, Andi, Ori, Cp, Cpc, Cpi, Nop}) ||
                 (mayLeave && (isSkip(in) || (isBranch(in) && in.k > jump))))
            period += 1;
        else
            return 0;
    }
    return address == jump ? period : 0;
}

} // namespace serialglow::avr
