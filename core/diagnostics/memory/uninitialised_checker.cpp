#include "core/diagnostics/memory/uninitialised_checker.h"

namespace serialglow {

void UninitialisedChecker::taintAll(avr::Observer& observer, const DebugInfo& debug) {
    for (std::uint16_t address = 0; address < avr::dataSize; ++address) {
        if (!avr::isIo(address) && (address < debug.keptFrom || address >= debug.keptTo))
            observer.setTaint(address, {0xFF, address});
    }
}

void UninitialisedChecker::onUse(avr::CpuPosition now, TaintedUse use, avr::Io target) {
    const bool isRegister = use.origin < avr::ioStart;
    const std::uint16_t place =
        firstUses_.try_emplace(use.origin, context_.instructionToReport(now)).first->second;
    // In C, one variable has several registers.
    const MistakeLog::Key key{warnings::uninitialised, place,
                              isRegister && !context_.symbolizer.isC() ? std::optional<unsigned>(use.origin)
                                                                       : std::nullopt};
    const int count = context_.mistakes.count(key);
    if (count == 0)
        context_.mistakes.raise(key, context_.crystal.timeOf(now.cycle), wording(now, use, target));
    // This byte has been reported often enough, and tracking it costs time.
    for (unsigned address = 0; count == Warning::mostCounted && address < avr::dataSize; ++address) {
        if (const avr::Taint taint = context_.traces.shadow[address];
            taint.bits != 0 && taint.origin == use.origin)
            context_.traces.setTaint(address, avr::Taint::untracked(context_.chip.cpu().data[address]));
    }
}

std::string UninitialisedChecker::wording(avr::CpuPosition now, TaintedUse use, avr::Io target) const {
    using enum TaintedUse::Kind;
    const Symbolizer& symbolizer = context_.symbolizer;
    const std::string name = symbolizer.dataName(use.origin, now.pc);
    if (use.kind == ReturnAddress)
        return "This return takes its address from " + name +
               ", which was never written. No call put that on the stack: check that a call led here, and "
               "that each PUSH has its POP.";
    const bool isRegister = use.origin < avr::ioStart;
    const std::string effect = use.kind == Branch ? "this branch"
                               : use.kind == Address
                                   ? "this address"
                                   : "what is written to " + std::string(specOf(target).name);
    const std::string reason = " At power-on the chip's registers and RAM hold random values, not zeros";
    if (symbolizer.isC())
        return "A variable that was never given a value decides " + effect + " (it is in " + name + ")." +
               reason +
               ", and C clears only global and static variables. Give it a value where it is declared.";
    return "The value of " + name + " decides " + effect + ", but it was never written." + reason + ". " +
           (isRegister
                ? "Give it a value at the start: clr " + symbolizer.registerName(use.origin, now.pc) + "."
                : "Store a value there at the start, with STS or ST.");
}

} // namespace serialglow
