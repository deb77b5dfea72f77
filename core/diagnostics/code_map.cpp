#include "core/diagnostics/code_map.h"

#include "core/avr/cpu/operands.h"
#include "core/diagnostics/vectors.h"

namespace serialglow {

CodeMap::CodeMap(const avr::Flash& flash, const DebugInfo& debug) {
    for (const std::uint16_t at : avr::reachableFrom(flash, {0}, avr::Follow::Calls))
        main[at] = true;
    avr::AddressSet inHandler;
    for (unsigned number = 1; number < avr::vectorCount; ++number) {
        const auto vector = static_cast<std::uint16_t>(2 * number);
        // A program may put other code in the vectors that it does not use.
        const bool isInOtherCode = main[vector] || (inHandler[vector] && flash[vector].op != avr::Op::Reti);
        if (!isInOtherCode && !debug.tableWords.contains(vector) &&
            contentOfVector(flash, vector) == VectorContent::Handler)
            handlers[number] = avr::reachableFrom(flash, {vector}, avr::Follow::Calls);
        for (const std::uint16_t at : handlers[number])
            inHandler[at] = true;
    }
    mayRun = reached = main | inHandler;
    // avr-gcc puts the first values of the variables after the endless loop of _exit.
    std::uint16_t end = flash.usedWords();
    while (debug.language == DebugInfo::Language::C && end > 0 && flash[end - 1].op != avr::Op::Exit &&
           !reached[end - 1])
        --end;
    bool goesAnywhere = false;
    const bool knowsTables = !debug.tableWords.empty() || debug.firstFile() != nullptr;
    for (std::uint16_t at = 0; at < end; ++at) {
        const bool isUnusedVector = at < 2 * avr::vectorCount && avr::isJump(flash[at]);
        tables[at] = knowsTables ? debug.tableWords.contains(at)
                                 : !mayRun[at] && !flash.isErased(at) && !isUnusedVector;
        if (tables[at] || flash.isErased(at))
            continue;
        instructions.push_back(at);
        goesAnywhere = goesAnywhere || (mayRun[at] && avr::isIndirect(flash[at]));
        at += flash[at].words - 1;
    }
    if (goesAnywhere)
        mayRun = knowsTables ? ~tables : avr::AddressSet().set();
    findLoadsAndStores(flash);
    for (const auto& [at, byte] : stores) {
        // A handler may call code through a pointer, and nothing then leads to that code.
        if (avr::isRam(byte) && (inHandler[at] || !main[at]))
            handlerStores.try_emplace(byte, at);
    }
}

void CodeMap::findLoadsAndStores(const avr::Flash& flash) {
    using avr::Op;
    avr::CpuState constants;
    avr::OperandSet known = 0;
    for (const std::uint16_t at : instructions) {
        const avr::Instruction& in = flash[at];
        const bool hasPointer = avr::usesPointer(in) && (~known & avr::pairOperands(in.r)) == 0;
        const avr::MemoryUse use = memoryUseOf(in, constants);
        if (hasPointer || avr::isAmong(in, {Op::Lds, Op::Sts}))
            (use.reads ? loads : stores).emplace(at, use.address);
        known &= ~registersWrittenBy(in);
        if (hasPointer && avr::isAmong(in, {Op::LdIncrement, Op::StIncrement})) {
            known |= avr::pairOperands(in.r);
            constants.data[in.r] = avr::lowByte(use.address + 1);
            constants.data[in.r + 1] = avr::highByte(use.address + 1);
        }
        if (in.op == Op::Ldi) {
            known |= avr::registerOperand(in.d);
            constants.data[in.d] = avr::lowByte(in.k);
        } else if (avr::isReturn(in) || avr::isCall(in)) {
            known &= avr::isCall(in) ? avr::pairOperands(avr::pointerY) : 0; // A C function keeps Y.
        }
    }
}

std::optional<avr::Vector> CodeMap::vectorThatRuns(std::uint16_t address) const {
    const auto* handler = std::ranges::find_if(
        handlers, [&](const avr::Addresses& each) { return std::ranges::count(each, address) > 0; });
    return handler == handlers.end() ? std::nullopt
                                     : std::optional(static_cast<avr::Vector>(handler - handlers.begin()));
}

} // namespace serialglow
