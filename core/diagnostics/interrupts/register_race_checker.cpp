#include "core/diagnostics/interrupts/register_race_checker.h"

namespace serialglow {

void RegisterRaceChecker::findRaces(avr::CpuPosition now, avr::Vector vector) {
    examined_ |= avr::setOf(vector);
    std::vector<Race> races;
    for (const ScratchUse& scratch : scratchUsesOf(context_, vector)) {
        if (Reliances reliances = reliancesOn(scratch, context_, vector, now); !reliances.empty())
            races.push_back({scratch, std::move(reliances)});
    }
    if (races.empty())
        return;
    handlers_[vector] = {std::make_shared<const std::vector<Race>>(std::move(races))};
    // The hint waits a little, because the warning may come first.
    due_ = std::min(due_, context_.crystal.timeOf(now.cycle) + CheckContext::longestRun);
}

void RegisterRaceChecker::onInterrupt(avr::CpuPosition now, avr::Vector vector) {
    examine(now, vector);
    if (!handlers_.empty())
        std::copy_n(context_.chip.cpu().data.begin(), before_.size(), before_.begin());
}

void RegisterRaceChecker::onReturn(avr::CpuPosition now, const HandlerRun& run) {
    const auto handler = handlers_.find(run.vector);
    if (handler == handlers_.end())
        return;
    for (const Race& race : *handler->second.races) {
        const unsigned number = race.scratch.number;
        if (before_[number] == context_.chip.cpu().data[number])
            continue;
        avr::OperandSet& harmless = handler->second.harmless[run.interrupted.pc];
        if ((std::exchange(harmless, harmless | avr::registerOperand(number)) &
             avr::registerOperand(number)) != 0)
            continue;
        if (const auto use = nextReliance(number, race.reliances, context_, run.interrupted)) {
            report(run.vector, race, *use, true, now.cycle);
            handlers_.erase(handler);
            return;
        }
    }
}

void RegisterRaceChecker::check(Instant now) {
    if (due_ > now)
        return;
    due_ = Instant::max();
    for (auto& [vector, handler] : handlers_) {
        const Race& race = handler.races->front();
        if (!std::exchange(handler.isReported, true))
            report(vector, race, race.reliances.begin()->first, false, context_.crystal.cycleAt(now));
    }
}

void RegisterRaceChecker::report(avr::Vector vector, const Race& race, std::uint16_t use, bool hasHappened,
                                 avr::Cycle cycle) {
    const Symbolizer& symbolizer = context_.symbolizer;
    const auto nameOf = [&](const Race& each) {
        return symbolizer.dataName(each.scratch.number, each.scratch.write);
    };
    const MistakeLog::Key key{warnings::registerClobbered.given(hasHappened), race.scratch.write,
                              static_cast<unsigned>(vector)};
    context_.report(key, cycle, [&] {
        std::string others;
        for (const Race& other : *handlers_.at(vector).races)
            others +=
                &other == &race ? "" : (others.empty() ? " The same holds for " : " and ") + nameOf(other);
        const std::optional<std::uint16_t> write = race.reliances.at(use);
        const std::string fix =
            race.scratch.isPoppedOutOfOrder
                ? "POP the registers in the reverse order of their PUSHes."
                : symbolizer.inLanguage(
                      "PUSH it at the start of the handler and POP it before RETI, or give the "
                      "handler a register of its own.",
                      "Leave ISR_NAKED out.");
        return "Here " + context_.handlerName(vector) + " overwrites " + nameOf(race) +
               ", and does not restore it. The main program " +
               (write && !symbolizer.isSameLine(*write, use)
                    ? "writes that register at " + symbolizer.placeOf(*write) + " and needs it"
                    : "needs that register") +
               " at " + symbolizer.placeOf(use) +
               (hasHappened ? ", and the interrupt has come before that line. "
                            : ", so it goes wrong if the interrupt comes just before that line. ") +
               fix + (others.empty() ? "" : others + ".");
    });
}

} // namespace serialglow
