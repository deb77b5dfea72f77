#include "core/diagnostics/stack_balance.h"

#include "core/base/text.h"

namespace serialglow {

bool checkBalance(avr::CpuPosition now, std::optional<std::uint16_t> handlerSp, CheckContext& context) {
    const auto addressAbove = [&](unsigned sp) {
        return avr::wordOf(context.chip.cpu().data[sp + 1], context.chip.cpu().data[sp + 2]);
    };
    const std::uint16_t target = addressAbove(now.sp);
    if (handlerSp == now.sp || target >= avr::flashWords || context.traces.followsCall[target] ||
        context.flash.isErased(target))
        return false;
    // Two pushes and a RET can be a deliberate jump, but hardly to the reset vector. One pushed byte is never
    // deliberate.
    const unsigned mostLeftOver = target == 0 ? 8 : 1;
    for (unsigned sp = now.sp + 1U; sp <= now.sp + mostLeftOver && avr::isRam(sp + 2); ++sp) {
        const std::uint16_t meant = addressAbove(sp);
        const bool isOfCall =
            meant < avr::flashWords && context.traces.followsCall[meant] &&
            context.traces.branches[avr::instructionBefore(context.flash, meant)].sp == sp + 2;
        if (!isOfCall && handlerSp != sp)
            continue;
        context.report({warnings::stackUnbalanced, context.instructionToReport(now)}, now.cycle, [&] {
            return "This return finds " + counted(sp - now.sp, "pushed byte") +
                   " on top of its address, and so goes to " +
                   (target == 0 ? "the start of the program" : context.symbolizer.placeOf(target)) +
                   " and not to " + context.symbolizer.placeOf(meant) +
                   ". It takes whatever is on top of the stack: give each PUSH its POP, on every path to the "
                   "return.";
        });
        return true;
    }
    return false;
}

} // namespace serialglow
