#include "core/diagnostics/call_stack.h"

namespace serialglow {

std::vector<CallFrame> callFramesOf(const avr::Chip& chip, const avr::ShadowMemory& shadow,
                                    std::optional<std::uint16_t> sp) {
    const avr::Cpu& cpu = chip.cpu();
    std::vector<CallFrame> frames;
    for (unsigned place = sp.value_or(cpu.sp) + 1U; avr::isRam(place) && avr::isRam(place + 1); ++place) {
        const std::uint8_t vector = avr::lowByte(shadow[place].origin);
        if (shadow[place] != avr::Taint::returnHigh(vector) || shadow[place + 1] != avr::Taint::returnLow())
            continue;
        const std::uint16_t returnsTo = avr::wordOf(cpu.data[place], cpu.data[place + 1]) % avr::flashWords;
        // avr-gcc makes room for two bytes with a call to the next instruction.
        if (vector == 0 && returnsTo > 0 && chip.flash()[returnsTo - 1].op == avr::Op::Rcall &&
            chip.flash()[returnsTo - 1].k == returnsTo)
            continue;
        frames.push_back({static_cast<std::uint16_t>(place), returnsTo,
                          vector == 0 ? std::nullopt : std::optional(static_cast<avr::Vector>(vector))});
    }
    return frames;
}

} // namespace serialglow
