#include "core/diagnostics/interrupts/torn_read_checker.h"

namespace serialglow {
namespace {

/// The other interrupts come when the program has started something, so it knows when they cannot come.
bool comesAtAnyTime(avr::Vector vector) {
    return vector <= avr::Vector::Timer0Overflow || vector == avr::Vector::UsartReceived;
}

} // namespace

TornReadChecker::TornReadChecker(CheckContext& context) : context_(context) {
    for (const SplitRead& read : splitReadsIn(context)) {
        watches_.push_back({read});
        for (const std::uint16_t at : read.reads)
            context.marked.push_back(at);
    }
}

TornReadChecker::Pair TornReadChecker::pairOf(const SplitRead& read, const avr::Chip& chip) {
    return {chip.cpu().data[read.bytes[0]], chip.cpu().data[read.bytes[1]]};
}

/// Whether a read across this change gives a number that is neither the old nor the new one.
bool TornReadChecker::isTorn(const SplitRead& read, Pair before, Pair after) {
    const auto carries = [&](int low, int high) {
        const int step = avr::wordOf(after[high], after[low]) - avr::wordOf(before[high], before[low]);
        return std::abs(step) == 1;
    };
    return before[0] != after[0] && before[1] != after[1] &&
           (read.isOneNumber || carries(0, 1) || carries(1, 0));
}

void TornReadChecker::onMarked(avr::CpuPosition now) {
    for (Watch& watch : watches_) {
        if (now.pc == watch.read.reads[0])
            watch.atFirstRead =
                now.interruptsOn() ? std::optional(pairOf(watch.read, context_.chip)) : std::nullopt;
        if (now.pc != watch.read.reads[1] || !watch.atFirstRead)
            continue;
        const Pair before = *std::exchange(watch.atFirstRead, std::nullopt);
        watch.readAt = now.cycle;
        watch.enabledAtRead = context_.enabledInterrupts;
        watchesHandlers_ = true;
        if (watch.changedAt != avr::never && isTorn(watch.read, before, pairOf(watch.read, context_.chip))) {
            report(watch, true, now.cycle);
            watch.isReported = true;
        }
    }
}

void TornReadChecker::onInterrupt() {
    for (Watch& watch : watches_)
        watch.atInterrupt = pairOf(watch.read, context_.chip);
}

void TornReadChecker::onReturn(avr::CpuPosition now, const HandlerRun& run) {
    for (Watch& watch : watches_) {
        const Pair after = pairOf(watch.read, context_.chip);
        if (after == watch.atInterrupt || watch.readAt == 0)
            continue;
        const bool wasRace = watch.isExposed && watch.changesBoth;
        const avr::Cycle previous = std::exchange(watch.changedAt, now.cycle);
        watch.writer = run.vector;
        watch.changesBoth = watch.changesBoth || isTorn(watch.read, watch.atInterrupt, after);
        // A program that waits for the handler reads soon after it, and is then safe.
        const bool hasReadLate =
            previous < watch.readAt && watch.readAt - previous > now.cycle - watch.readAt;
        if (!watch.isExposed && hasReadLate && comesAtAnyTime(run.vector) &&
            avr::hasAny(watch.enabledAtRead, avr::setOf(run.vector))) {
            watch.isExposed = true;
            watch.changesBoth = watch.changesBoth || changesBothOnCopy(watch.read, now, run);
        }
        if (!wasRace && watch.isExposed && watch.changesBoth)
            due_ = std::min(due_, context_.crystal.timeOf(now.cycle) + 2s); // The warning may come first.
    }
}

/// A count of seconds needs four minutes for its first carry. So this runs the handler again and again.
bool TornReadChecker::changesBothOnCopy(const SplitRead& read, avr::CpuPosition now,
                                        const HandlerRun& run) const {
    constexpr int mostSteps = 20'000;
    const bool mainMayReset = context_.mayReach(run.interrupted, [&](const avr::Instruction& in) {
        return std::ranges::any_of(read.bytes, [&](unsigned byte) {
            return avr::isRam(byte) ? in.op == avr::Op::Sts && in.k == byte
                                    : (registersWrittenBy(in) & avr::registerOperand(byte)) != 0;
        });
    });
    avr::Chip copy = context_.chip.copyAt(now);
    Pair before = pairOf(read, copy);
    for (int steps = 0; steps < mostSteps && !mainMayReset; ++steps) {
        copy.step();
        if (copy.cpu().sp != run.interrupted.sp)
            continue;
        if (isTorn(read, std::exchange(before, pairOf(read, copy)), pairOf(read, copy)))
            return true;
        copy.forceInterrupt(run.vector);
    }
    return false;
}

void TornReadChecker::check(Instant now) {
    if (due_ > now)
        return;
    due_ = Instant::max();
    for (Watch& watch : watches_) {
        if (watch.isExposed && watch.changesBoth && !std::exchange(watch.isReported, true))
            report(watch, false, context_.crystal.cycleAt(now));
    }
}

void TornReadChecker::report(const Watch& watch, bool hasHappened, avr::Cycle cycle) {
    const Symbolizer& symbolizer = context_.symbolizer;
    const SplitRead& read = watch.read;
    const MistakeLog::Key key{warnings::tornRead.given(hasHappened), read.reads[0]};
    if (!hasHappened && context_.mistakes.hasAt(warnings::tornRead.warning, read.reads[0]))
        return;
    context_.report(key, cycle, [&] {
        const std::string bytes =
            symbolizer.isC() ? "the bytes of " + symbolizer.dataName(std::ranges::min(read.bytes), read.write)
                             : symbolizer.dataName(read.bytes[0], read.reads[0]) + " and " +
                                   symbolizer.dataName(read.bytes[1], read.reads[1]);
        return "The program reads " + bytes + " one after the other, and " +
               context_.handlerName(watch.writer) + " changes that number at " +
               symbolizer.placeOf(read.write) + ". " +
               (hasHappened ? "The interrupt has come between the two reads, so the program got"
                            : "If the interrupt comes between the two reads, the program gets") +
               " one old byte and one new byte. " +
               symbolizer.inLanguage("Write cli before the first read, and sei after the second.",
                                     "Copy the variable between cli() and sei(), and use the copy.");
    });
}

} // namespace serialglow
