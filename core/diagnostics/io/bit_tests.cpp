#include "core/diagnostics/io/bit_tests.h"

namespace serialglow {
namespace {

using avr::Op;

std::optional<std::uint8_t> bitsTestedAfter(std::uint16_t read, const avr::Flash& flash) {
    constexpr std::size_t farthest = 24;
    if (avr::isSkip(flash[read]))
        return flash[read].r;
    avr::OperandSet copies = avr::registerOperand(flash[read].d);
    unsigned mask = 0;
    for (const std::uint16_t at : avr::straightCodeFrom(flash, read + flash[read].words, farthest)) {
        const avr::Instruction& in = flash[at];
        const bool usesCopy = (valuesUsedBy(in) & copies) != 0;
        if (usesCopy && avr::isAmong(in, {Op::Sbrc, Op::Sbrs, Op::Bst, Op::Andi}))
            mask |= in.op == Op::Andi ? in.k : in.r;
        // Bit 7 can be tested as the sign.
        if (usesCopy && in.op == Op::And && avr::isBranch(flash[at + 1]) &&
            avr::hasAny(flash[at + 1].r, avr::bits("N S")))
            mask |= 0x80;
        const bool keepsBits = usesCopy && avr::isAmong(in, {Op::Mov, Op::Com, Op::And, Op::Or, Op::Eor});
        copies = keepsBits ? copies | registersWrittenBy(in) : copies & ~registersWrittenBy(in);
    }
    return mask != 0 ? std::optional(avr::lowByte(mask)) : std::nullopt;
}

} // namespace

std::vector<BitTest> testsOf(avr::Io address, const CheckContext& context) {
    constexpr int nearestWrite = 16;
    const avr::Addresses writes = avr::accessesOf(context.flash, address, avr::Access::Write);
    std::vector<BitTest> tests;
    for (const std::uint16_t at : avr::accessesOf(context.flash, address, avr::Access::Read)) {
        const auto write = std::ranges::upper_bound(writes, at);
        const bool isWrittenBack =
            !avr::isSkip(context.flash[at]) && write != writes.end() && *write - at <= nearestWrite;
        if (!isWrittenBack && context.code.mayRun[at])
            tests.push_back({at, bitsTestedAfter(at, context.flash)});
    }
    return tests;
}

} // namespace serialglow
