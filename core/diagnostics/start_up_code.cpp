#include "core/diagnostics/start_up_code.h"

#include "core/avr/cpu/control_flow.h"

namespace serialglow {

std::optional<StartUpCode> StartUpCode::of(const avr::Flash& flash) {
    using enum avr::Op;
    constexpr std::uint16_t clearR1 = 0x2411, writeSreg = 0xBE1F;
    const avr::Instruction& reset = flash[0];
    const unsigned start = reset.k;
    if (!avr::isJump(reset) || start + 4 >= avr::flashWords || flash.wordAt(start) != clearR1 ||
        flash.wordAt(start + 1) != writeSreg)
        return std::nullopt;
    // A linker that shortens the jumps leaves a NOP behind each.
    const unsigned stride = reset.words == 2 || flash[1].op == Nop ? 2 : 1;
    StartUpCode code;
    for (unsigned at = 0; at < start && avr::isJump(flash[at]); at += stride)
        ++code.vectors;
    if (flash[start + 2].op == Ldi)
        code.ramEnd = avr::wordOf(flash[start + 3].op == Ldi ? avr::lowByte(flash[start + 3].k) : 0,
                                  avr::lowByte(flash[start + 2].k));
    return code;
}

} // namespace serialglow
