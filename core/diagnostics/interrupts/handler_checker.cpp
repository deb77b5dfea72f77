#include "core/diagnostics/interrupts/handler_checker.h"

#include "core/avr/cpu/alu.h"

namespace serialglow {

using avr::hasAny;

void HandlerChecker::dropFramesBelow(std::uint16_t sp) {
    while (!frames_.empty() && frames_.back().sp() < sp)
        frames_.pop_back();
    context_.traces.watchesReturnsFromSp = frames_.empty() ? 0xFFFF : frames_.back().sp();
}

void HandlerChecker::onInterrupt(avr::CpuPosition now, avr::Vector vector) {
    dropFramesBelow(now.sp); // Handlers that jumped away and never returned.
    plainReturn_.reset();
    if (!avr::isRam(now.sp))
        return;
    frames_.push_back({{vector, now}, std::exchange(clobbered_, {})});
    context_.traces.watchesReturnsFromSp = frames_.back().sp();
}

const HandlerRun* HandlerChecker::runningAt(std::uint16_t sp) const {
    const HandlerRun* run = running();
    const bool isOnStack =
        run != nullptr && sp <= run->sp() &&
        context_.traces.shadow[run->sp() + 1] == avr::Taint::returnHigh(static_cast<unsigned>(run->vector));
    return isOnStack ? run : nullptr;
}

std::optional<HandlerRun> HandlerChecker::onReturn(avr::CpuPosition now) {
    dropFramesBelow(now.sp);
    if (frames_.empty() || frames_.back().sp() != now.sp)
        return std::nullopt;
    const Frame frame = frames_.back();
    dropFramesBelow(now.sp + 1);
    const auto& data = context_.chip.cpu().data;
    if (avr::wordOf(data[now.sp + 1], data[now.sp + 2]) != frame.interrupted.pc)
        return std::nullopt; // It switches tasks.
    const std::uint8_t changed = (frame.interrupted.sreg ^ now.sreg) & ~avr::flag::i;
    clobbered_ = {avr::lowByte(frame.before.flags ^ changed), changed != 0 ? frame.vector : frame.before.by};
    if (context_.flash[now.pc].op == avr::Op::Ret && !hasAny(now.sreg, avr::flag::i))
        notePlainReturn(now, frame);
    return frame;
}

void HandlerChecker::notePlainReturn(avr::CpuPosition now, const Frame& frame) {
    const PlainReturn which{frame.vector, now, context_.crystal.timeOf(now.cycle) + 1s};
    mayEnableItself_ = mayEnableItself_ || context_.mayReach(frame.interrupted, mayEnableInterrupts);
    if (mayEnableItself_)
        plainReturn_ = which;
    else
        reportPlainReturn(which, now.cycle);
}

void HandlerChecker::check(Instant now) {
    if (!plainReturn_ || plainReturn_->due > now)
        return;
    if (!context_.hasEnabledInterruptsSince(plainReturn_->at.cycle + 1))
        reportPlainReturn(*plainReturn_, context_.crystal.cycleAt(now));
    plainReturn_.reset();
}

void HandlerChecker::reportPlainReturn(const PlainReturn& which, avr::Cycle cycle) {
    context_.report({warnings::retInHandler, which.at.pc}, cycle, [&] {
        return "This RET ends " + context_.handlerName(which.vector) +
               ", and interrupts stay off from then on. The chip clears the I flag "
               "when it takes an interrupt, and only RETI sets it again: " +
               context_.symbolizer.inLanguage("write reti.",
                                              "end the handler with reti(), or leave ISR_NAKED out.");
    });
}

void HandlerChecker::onWatchdogReset() {
    dropFramesBelow(0xFFFF);
    clobbered_ = {};
    plainReturn_.reset();
}

/// A handler may set a flag on purpose, for a branch that waits for it. That code has not computed the flag.
bool HandlerChecker::isSignal(std::uint16_t branch) const {
    constexpr int farthest = 32;
    const avr::Flash& flash = context_.flash;
    const std::uint8_t tested = flash[branch].r;
    unsigned address = branch;
    for (int steps = 0; steps < farthest && address > 0; ++steps) {
        address = avr::instructionBefore(flash, address);
        if (hasAny(flagsWrittenBy(flash[address]), tested))
            return flash[address].op == avr::Op::Bset || flash[address].op == avr::Op::Bclr;
        if (avr::isCall(flash[address]) || !continues(flash[address]))
            break;
    }
    return tested == avr::flag::t;
}

void HandlerChecker::onInstruction(avr::CpuPosition now) {
    using avr::Op;
    const avr::Instruction& in = context_.flash[now.pc];
    const bool isBranch = avr::isBranch(in);
    // A subtraction with carry only passes Z on, and only if its own result is 0.
    const bool chainsZero = !isBranch && hasAny(flagsReadBy(in), avr::flag::z);
    const auto& data = context_.chip.cpu().data;
    const bool passesZero = chainsZero && avr::lowByte(data[in.d] - (in.op == Op::Sbci ? in.k : data[in.r]) -
                                                       (now.sreg & avr::flag::c)) == 0;
    const std::uint8_t used = flagsReadBy(in) & clobbered_.flags & ~avr::onlyIf(chainsZero, avr::flag::z);
    if (used != 0 && !(isBranch && isSignal(now.pc))) {
        context_.report(
            {warnings::flagsClobbered, context_.instructionToReport(now),
             static_cast<unsigned>(clobbered_.by)},
            now.cycle, [&] {
                return std::string("This uses the ") + "CZNVSHTI"[std::countr_zero(used)] + " flag, but " +
                       context_.handlerName(clobbered_.by) +
                       " came in between and changed it. The chip does not save SREG when it takes "
                       "an interrupt: " +
                       context_.symbolizer.inLanguage(
                           "begin the handler by copying SREG to a free register with IN, and put "
                           "it back with OUT before RETI.",
                           "leave ISR_NAKED out, or save SREG in the handler.");
            });
    }
    const std::uint8_t written =
        in.op == Op::Out ? 0xFF : flagsWrittenBy(in) & ~avr::onlyIf(passesZero, avr::flag::z);
    clobbered_.flags &= ~(used | written);
}

} // namespace serialglow
