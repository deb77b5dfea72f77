#include "core/diagnostics/interrupts/missing_return_checker.h"

namespace serialglow {

using avr::Op;

MissingReturnChecker::MissingReturnChecker(CheckContext& context) : context_(context) {
    const avr::Flash& flash = context.flash;
    std::map<std::uint16_t, Target> targets;
    for (const std::uint16_t at : avr::reachableFrom(flash, {0}, avr::Follow::OneRoutine))
        targets.try_emplace(at, Target::MainProgram);
    for (const avr::Addresses& handler : context.code.handlers) {
        if (handler.empty() || !avr::isJump(flash[handler.front()]))
            continue;
        // Handlers that have nothing to do often share the RETI of another.
        const std::uint16_t start = flash[handler.front()].k;
        if (start < avr::flashWords && flash[start].op != Op::Reti)
            targets.try_emplace(start, Target::OtherHandler);
    }
    for (const std::uint16_t at : context.code.instructions) {
        if (context.code.reached[at] && avr::isAmong(flash[at], {Op::Rcall, Op::Call}) &&
            flash[at].k != at + flash[at].words)
            targets.try_emplace(flash[at].k, Target::Routine);
    }
    for (unsigned number = 1; number < avr::vectorCount; ++number) {
        if (!context.code.handlers[number].empty())
            findExits(static_cast<avr::Vector>(number), targets);
    }
}

void MissingReturnChecker::findExits(avr::Vector vector, const std::map<std::uint16_t, Target>& targets) {
    const avr::Flash& flash = context_.flash;
    avr::AddressSet seen;
    avr::Addresses open{context_.code.handlerOf(vector).front()};
    const auto follow = [&](std::uint16_t from, unsigned to, bool jumps) {
        if (to >= avr::flashWords)
            return;
        const auto known = targets.find(to);
        const bool isNoCode = flash.isErased(to) || context_.code.isTable(to);
        // A jump to a routine or to another handler is deliberate.
        if (!seen[to] &&
            (isNoCode ? !jumps
                      : known != targets.end() && (!jumps || known->second == Target::MainProgram))) {
            exits_.push_back(
                {vector, from, static_cast<std::uint16_t>(to), isNoCode ? Target::NoCode : known->second});
            context_.marked.push_back(to);
        } else if (!isNoCode && !seen[to]) {
            open.push_back(to);
        }
    };
    while (!open.empty()) {
        const std::uint16_t at = open.back();
        open.pop_back();
        seen[at] = true;
        const avr::Instruction& in = flash[at];
        if (continues(in))
            follow(at, at + in.words, false);
        if (avr::isSkip(in))
            follow(at + 1, at + 1 + flash[at + 1].words, false);
        if (avr::isJump(in) || avr::isBranch(in))
            follow(at, in.k, true);
    }
}

void MissingReturnChecker::onMarked(avr::CpuPosition now, const HandlerRun& run) {
    const auto exit = std::ranges::find_if(
        exits_, [&](const Exit& each) { return each.to == now.pc && each.vector == run.vector; });
    // Inside a call from the handler, the routine has been reached in the right way.
    if (exit == exits_.end() ||
        context_.returnAddresses(now.sp).size() != context_.returnAddresses(run.sp()).size())
        return;
    const Exit found = *exit;
    exits_.erase(exit);
    const auto setsStack = [](const avr::Instruction& in) {
        return accessesIo(in, Op::Out, {avr::io("SPL")});
    };
    const bool restarts = !continues(context_.flash[found.from]) || avr::isBranch(context_.flash[found.from]);
    const bool mayEndWithRet = found.target == Target::Routine && now.interruptsOn();
    if (mayEndWithRet ||
        (found.target == Target::MainProgram && restarts && context_.mayReach({.pc = now.pc}, setsStack)))
        return;
    // Two handlers may share their code on purpose, and a small gap in the vectors does no harm.
    const bool endsWithReti =
        found.target == Target::OtherHandler ||
        (found.target != Target::MainProgram &&
         std::ranges::any_of(avr::reachableFrom(context_.flash, {found.to}, avr::Follow::OneRoutine),
                             [&](std::uint16_t at) {
                                 return !context_.code.isTable(found.to) && context_.flash[at].op == Op::Reti;
                             }));
    context_.report({warnings::missingReturn.given(!endsWithReti), found.from}, now.cycle,
                    [&] { return wording(found); });
}

std::string MissingReturnChecker::wording(const Exit& exit) const {
    const Symbolizer& symbolizer = context_.symbolizer;
    const std::string label = symbolizer.labelAround(exit.to);
    const std::string reti =
        symbolizer.inLanguage("End it with reti.", "End it with reti(), or leave ISR_NAKED out.");
    std::string where = "flash that holds no code";
    if (exit.target != Target::NoCode)
        where = symbolizer.codeName(exit.to) +
                (exit.target == Target::MainProgram ? ", which is a part of the main program"
                 : exit.target == Target::Routine   ? ", which is a routine"
                                                    : ", which is another handler");
    else if (context_.code.isTable(exit.to))
        where = "the table" + (label.empty() ? "" : " " + label);
    return "After this line, " + context_.handlerName(exit.vector) + " does not return, but goes on into " +
           where + ". " + reti;
}

} // namespace serialglow
