#include "core/diagnostics/memory/stack_overflow_checker.h"

#include "core/base/text.h"
#include "core/diagnostics/crash_path.h"

namespace serialglow {

StackOverflowChecker::StackOverflowChecker(CheckContext& context) : context_(context) {
    context.traces.watchesPushesToSp = highestVariable(std::nullopt);
}

std::uint16_t StackOverflowChecker::highestVariable(std::optional<std::uint16_t> top) const {
    const unsigned limit = top.value_or(avr::dataSize - 1);
    unsigned highest = 0;
    bool switchesStacks = false;
    for (const std::uint16_t at : context_.code.instructions) {
        const avr::Instruction& in = context_.flash[at];
        if (context_.code.reached[at] && in.op == avr::Op::Sts && avr::isRam(in.k) && in.k <= limit)
            highest = std::max<unsigned>(highest, in.k);
        switchesStacks =
            switchesStacks || (at > 0 && accessesIo(in, avr::Op::Out, {avr::io("SPL")}) &&
                               avr::isAmong(context_.flash[avr::instructionBefore(context_.flash, at)],
                                            {avr::Op::Ld, avr::Op::LdIncrement, avr::Op::Lds}));
    }
    // A program may reserve an array for its stack, or one for each of its tasks.
    for (const auto& [start, variable] : context_.symbolizer.debug().variables) {
        const unsigned end = start + variable.size;
        if (!switchesStacks && variable.size > 0 && avr::isRam(start) &&
            (top ? end < limit : end <= avr::dataSize))
            highest = std::max(highest, end - 1);
    }
    return highest;
}

void StackOverflowChecker::onPush(avr::CpuPosition now) {
    if (!context_.chip.cpu().stackWasSet || sph_ > avr::highByte(avr::dataSize))
        return;
    std::uint16_t top = std::max(now.sp, avr::wordOf(sph_, 0));
    for (const std::uint16_t at : context_.code.instructions) {
        const avr::BranchRecord& branch = context_.traces.branches[at];
        if (branch.cycle != avr::never && branch.cycle >= context_.startedAt && avr::isRam(branch.sp))
            top = std::max(top, branch.sp);
    }
    const std::uint16_t variable = highestVariable(top);
    context_.traces.watchesPushesToSp = variable < now.sp ? variable : 0;
    if (variable < now.sp || variable == 0)
        return;
    const Symbolizer& symbolizer = context_.symbolizer;
    constexpr int usualDepth = 64;
    CrashPath path = causeOfDeepStack(context_, now);
    if (avr::highByte(top) < avr::highByte(avr::dataSize) && !symbolizer.isC())
        path = {context_.writes.instructionOf(avr::io("SPH")).value_or(now.pc),
                "It starts at " + avr::addressText(top) +
                    ": set the stack pointer to RAMEND, which is 0x085f."};
    else if (top - now.sp < usualDepth)
        path.text =
            "The variables leave it too little room: move them to the start of RAM, or make them smaller.";
    context_.report(
        {warnings::stackOverflow, context_.instructionToReport({.pc = path.instruction, .sp = now.sp})},
        now.cycle, [&] {
            return "The stack has grown down to " + avr::addressText(now.sp) + ", so it overwrites " +
                   symbolizer.dataName(variable, now.pc) + ". " + path.text;
        });
}

} // namespace serialglow
