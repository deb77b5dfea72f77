#include "core/diagnostics/code_map.h"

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
    unsigned end = flash.usedWords();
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
        // A handler may call code through a pointer, and nothing then leads to that code.
        if (flash[at].op == avr::Op::Sts && avr::isRam(flash[at].k) && (inHandler[at] || !main[at]))
            handlerStores.try_emplace(flash[at].k, at);
        goesAnywhere = goesAnywhere || (mayRun[at] && avr::isIndirect(flash[at]));
        at += flash[at].words - 1;
    }
    if (goesAnywhere)
        mayRun = knowsTables ? ~tables : avr::AddressSet().set();
}

std::optional<avr::Vector> CodeMap::vectorThatRuns(std::uint16_t address) const {
    const auto* handler = std::ranges::find_if(
        handlers, [&](const avr::Addresses& each) { return std::ranges::count(each, address) > 0; });
    return handler == handlers.end() ? std::nullopt
                                     : std::optional(static_cast<avr::Vector>(handler - handlers.begin()));
}

} // namespace serialglow
