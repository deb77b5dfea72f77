#include "core/diagnostics/vectors.h"

#include "core/avr/cpu/control_flow.h"

namespace serialglow {
namespace {

using avr::isJump;
using avr::Op;

/// A single jump to the start may be meant as a reset button. Several such jumps only fill the unused
/// vectors.
bool isFilling(const avr::Flash& flash, std::uint16_t address) {
    const auto restarts = [&](unsigned target) {
        return target == 0 || (isJump(flash[0]) && target == flash[0].k);
    };
    const unsigned target = flash[address].k;
    if (target >= avr::flashWords ||
        !(restarts(target) || (isJump(flash[target]) && restarts(flash[target].k))))
        return false;
    return std::ranges::any_of(avr::allVectors(), [&](unsigned other) {
        return other != 0 && other != address && isJump(flash[other]) && flash[other].k == target;
    });
}

/// Whether execution runs into it from the code before it. Vectors that are filled with NOP do not count as
/// code.
bool isReachedFromAbove(const avr::Flash& flash, std::uint16_t address) {
    std::uint16_t before = avr::instructionBefore(flash, address);
    if (before + flash[before].words > address)
        return true;
    while (before > 0 && flash[before].op == Op::Nop)
        before = avr::instructionBefore(flash, before);
    return !flash.isErased(before) && flash[before].op != Op::Nop && continues(flash[before]);
}

} // namespace

VectorContent contentOfVector(const avr::Flash& flash, std::uint16_t address) {
    if (flash.isErased(address))
        return VectorContent::Nothing;
    const avr::Instruction& in = flash[address];
    if (isJump(in) && isFilling(flash, address))
        return VectorContent::Restart;
    const bool isRunInto = isReachedFromAbove(flash, address);
    const bool returns = std::ranges::any_of(avr::reachableFrom(flash, {address}, avr::Follow::OneRoutine),
                                             [&](std::uint16_t each) { return flash[each].op == Op::Reti; });
    const bool isMainProgram =
        !returns && std::ranges::count(avr::reachableFrom(flash, {0}, avr::Follow::Calls), address) > 0;
    // A table of calls is odd, but each of them has a handler.
    const bool isForeign = isJump(in) || avr::isCall(in) ? isRunInto && isMainProgram
                                                         : (isRunInto && in.op != Op::Reti) || isMainProgram;
    return isForeign ? VectorContent::OtherCode : VectorContent::Handler;
}

} // namespace serialglow
