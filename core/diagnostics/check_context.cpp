#include "core/diagnostics/check_context.h"

#include "core/base/text.h"
#include "core/diagnostics/call_stack.h"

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

bool CheckContext::mayReach(avr::CpuPosition now,
                            const std::function<bool(const avr::Instruction&)>& wanted) const {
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

avr::Addresses CheckContext::returnAddresses(std::uint16_t sp) const {
    avr::Addresses addresses;
    for (const CallFrame& frame : callFramesOf(chip, traces.shadow, sp))
        addresses.insert(addresses.begin(), frame.returnsTo);
    return addresses;
}

std::string CheckContext::handlerName(avr::Vector vector) const {
    const std::string name(specOf(vector).name);
    if (symbolizer.isC())
        return "ISR(" + name + "_vect)";
    const auto label = symbolizer.debug().labels.find(handlerStart(vector));
    return label != symbolizer.debug().labels.end() ? "the handler " + label->second.name
                                                    : "the handler of " + name;
}

std::uint16_t CheckContext::handlerStart(avr::Vector vector) const {
    const std::uint16_t address = addressOf(vector, units);
    return avr::isJump(flash[address]) ? flash[address].k % avr::flashWords : address;
}

std::string CheckContext::durationText(avr::Cycle cycles) const {
    const Duration duration = crystal.timeOf(cycles) - crystal.poweredOn;
    return duration < 1ms ? counted(static_cast<std::int64_t>(cycles), "cycle") : roundedText(duration);
}

bool isSei(const avr::Instruction& in) {
    return in.op == avr::Op::Bset && in.r == avr::bits("I");
}

bool isCli(const avr::Instruction& in) {
    return in.op == avr::Op::Bclr && in.r == avr::bits("I");
}

bool mayEnableInterrupts(const avr::Instruction& in) {
    constexpr auto sreg = static_cast<unsigned>(avr::io("SREG"));
    return isSei(in) || in.op == avr::Op::Reti || (in.op == avr::Op::Out && in.k == sreg) ||
           ((in.op == avr::Op::Sts || in.op == avr::Op::Ldi) && in.k == avr::ioStart + sreg);
}

} // namespace serialglow
