#include "core/diagnostics/memory/stack_balance.h"

#include "core/base/text.h"
#include "core/diagnostics/call_stack.h"

namespace serialglow {

bool checkBalance(avr::CpuPosition now, CheckContext& context) {
    const auto& data = context.chip.cpu().data;
    const std::uint16_t target = avr::wordOf(data[now.sp + 1], data[now.sp + 2]);
    const bool findsAddress = context.traces.shadow[now.sp + 2] == avr::Taint::returnLow() &&
                              context.traces.shadow[now.sp + 1].origin >= avr::Taint::returnHigh(0).origin;
    if (findsAddress)
        return false;
    const std::vector<CallFrame> frames = callFramesOf(context.chip, context.traces.shadow, now.sp - 1);
    if (frames.empty())
        return false;
    const CallFrame& meant = frames.front();
    const int leftOver = meant.place - 1 - now.sp;
    // Two pushes and a RET can be a deliberate jump. Many bytes are more likely the stack of another task.
    constexpr int mostLeftOver = 16;
    const bool isInProgram =
        target < avr::flashWords && !context.flash.isErased(target) && !context.code.isTable(target);
    const bool mayBeJump =
        leftOver > 1 && target != 0 && isInProgram && context.flash[now.pc].op == avr::Op::Ret;
    if (mayBeJump || leftOver > mostLeftOver || (context.symbolizer.isC() && leftOver > 1))
        return false;
    context.report({warnings::stackUnbalanced, context.instructionToReport(now)}, now.cycle, [&] {
        const std::string found =
            leftOver < 0 ? "only half of its address, because one POP too many has taken the other half"
                         : counted(leftOver, "pushed byte") + " on top of its address";
        const std::string wrong = target == 0   ? "the start of the program"
                                  : isInProgram ? context.symbolizer.placeOf(target)
                                                : "word address " + avr::addressText(target);
        return "This return finds " + found + ", and so goes to " + wrong + " and not to " +
               context.symbolizer.placeOf(meant.returnsTo) +
               ". It takes whatever is on top of the stack: give each PUSH one POP, on every path to the "
               "return.";
    });
    return true;
}

} // namespace serialglow
