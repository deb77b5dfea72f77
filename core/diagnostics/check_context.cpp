#include "core/diagnostics/check_context.h"

namespace serialglow {

std::uint16_t CheckContext::instructionToReport(avr::CpuPosition now) const {
    if (symbolizer.debug().lineAt(now.pc).number == 0 && !symbolizer.debug().lines.empty()) {
        for (const std::uint16_t call : avr::openCalls(flash, chip.cpu(), now.sp)) {
            if (symbolizer.debug().lineAt(call).number != 0)
                return call;
        }
    }
    return now.pc % avr::flashWords;
}

bool CheckContext::mayReach(avr::CpuPosition now, bool (*wanted)(const avr::Instruction&)) const {
    avr::Addresses starts{now.pc};
    for (const std::uint16_t call : avr::openCalls(flash, chip.cpu(), now.sp))
        starts.push_back(call + flash[call].words);
    bool goesAnywhere = false;
    for (const std::uint16_t address : avr::reachableFrom(flash, starts, avr::Follow::Calls)) {
        if (wanted(flash[address]))
            return true;
        goesAnywhere = goesAnywhere || avr::isIndirect(flash[address]);
    }
    for (unsigned address = 0; goesAnywhere && address < avr::flashWords; ++address) {
        if (wanted(flash[address]))
            return true;
    }
    return false;
}

std::string CheckContext::handlerName(avr::Vector vector) const {
    const std::string name(specOf(vector).name);
    if (symbolizer.isC())
        return "ISR(" + name + "_vect)";
    const std::uint16_t address = addressOf(vector, units);
    const auto label =
        symbolizer.debug().labels.find(avr::isJump(flash[address]) ? flash[address].k : address);
    return label != symbolizer.debug().labels.end() ? "the handler " + label->second.name
                                                    : "the handler of " + name;
}

bool isSei(const avr::Instruction& in) {
    return in.op == avr::Op::Bset && in.r == avr::bits("I");
}

bool mayEnableInterrupts(const avr::Instruction& in) {
    constexpr auto sreg = static_cast<unsigned>(avr::io("SREG"));
    return isSei(in) || in.op == avr::Op::Reti || (in.op == avr::Op::Out && in.k == sreg) ||
           ((in.op == avr::Op::Sts || in.op == avr::Op::Ldi) && in.k == avr::ioStart + sreg);
}

} // namespace serialglow
