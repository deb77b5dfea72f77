#include "core/diagnostics/stack_balance.h"

#include "core/base/text.h"

namespace serialglow {

bool checkBalance(avr::Moment now, std::optional<std::uint16_t> handlerSp, Scene& scene) {
    const auto addressAbove = [&](unsigned sp) {
        return avr::wordOf(scene.chip.cpu().data[sp + 1], scene.chip.cpu().data[sp + 2]);
    };
    const std::uint16_t target = addressAbove(now.sp);
    if (handlerSp == now.sp || target >= avr::flashWords || scene.traces.followsCall[target] ||
        scene.flash.isErased(target))
        return false;
    // Two pushes and a RET are a way to jump, but hardly to the reset vector. Half an address never is.
    const unsigned mostLeftOver = target == 0 ? 8 : 1;
    for (unsigned sp = now.sp + 1U; sp <= now.sp + mostLeftOver && avr::isRam(sp + 2); ++sp) {
        const std::uint16_t meant = addressAbove(sp);
        const bool isOfCall = meant < avr::flashWords && scene.traces.followsCall[meant] &&
                              scene.traces.transfers[avr::instructionBefore(scene.flash, meant)].sp == sp + 2;
        if (!isOfCall && handlerSp != sp)
            continue;
        scene.report({warnings::stackUnbalanced, scene.blame(now)}, now.cycle, [&] {
            return "This return finds " + counted(sp - now.sp, "pushed byte") +
                   " on top of its address, and so goes to " +
                   (target == 0 ? "the start of the program" : scene.listing.placeOf(target)) +
                   " and not to " + scene.listing.placeOf(meant) +
                   ". It takes whatever is on top of the stack: give each PUSH its POP, on every path to the "
                   "return.";
        });
        return true;
    }
    return false;
}

} // namespace serialglow
