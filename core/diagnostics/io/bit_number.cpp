#include "core/diagnostics/io/bit_number.h"

#include "core/base/scanning.h"
#include "core/diagnostics/io/bit_tests.h"

namespace serialglow {
namespace {

/// Whether the name is a whole operand: after =, | or the comma of an instruction, and not in a macro's
/// parentheses.
bool hasBareName(WordSpan words, std::string_view name, bool isC) {
    for (std::size_t at = 1; at < words.size(); ++at) {
        std::size_t before = at - 1;
        while (before > 0 && words[before].text == "(")
            --before;
        const bool endsOperand = at + 1 == words.size() || contains("|);", words[at + 1].text);
        if (sameWord(words[at].text, name) && endsOperand && contains(isC ? "=|" : ",|", words[before].text))
            return true;
    }
    return false;
}

/// The instructions just before the write that put a constant into the register which it writes.
avr::Addresses constantsFor(std::uint16_t write, const avr::Flash& flash) {
    constexpr int farthest = 6;
    avr::Addresses found;
    if (!avr::isAmong(flash[write], {avr::Op::Out, avr::Op::Sts}))
        return found;
    std::uint16_t at = write;
    for (int steps = 0; steps < farthest && at > 0; ++steps) {
        at = avr::instructionBefore(flash, at);
        if (!continues(flash[at]) || avr::isCall(flash[at]))
            break;
        if ((registersWrittenBy(flash[at]) & avr::registerOperand(flash[write].d)) == 0)
            continue;
        if (avr::isAmong(flash[at], {avr::Op::Ldi, avr::Op::Ori}))
            found.push_back(at);
        if (flash[at].op != avr::Op::Ori)
            break;
    }
    return found;
}

std::string wording(const std::string& name, unsigned number, const std::string& effect) {
    return name + " is the number of a bit, which is " + std::to_string(number) + ", and not its mask. So " +
           effect + ". Write (1<<" + name + ").";
}

} // namespace

void checkBitTest(std::uint16_t instruction, Instant now, CheckContext& context) {
    const WordSpan words = context.symbolizer.wordsAt(instruction);
    for (std::size_t at = 0; at + 3 < words.size(); ++at) {
        const auto* spec = std::ranges::find(avr::registers, words[at].text, &avr::RegisterSpec::name);
        if (spec == avr::registers.end() || words[at + 1].text != "&" || words[at + 3].text != ")")
            continue;
        const Words names = splitAt(spec->bits, " ");
        const std::string& name = words[at + 2].text;
        const auto number = static_cast<unsigned>(names.end() - std::ranges::find(names, name)) - 1;
        // A program may define the name as a mask itself.
        const auto testsMask = [&](const BitTest& test) {
            return context.symbolizer.isSameLine(test.instruction, instruction) && test.mask == 1U << number;
        };
        if (number < names.size() &&
            std::ranges::none_of(testsOf(avr::registerNamed(spec->name), context), testsMask))
            return context.mistakes.raise(
                {warnings::bitNumber, instruction}, now,
                wording(name, number, "this line waits for other bits of " + words[at].text));
    }
}

void checkBitNames(avr::CpuPosition now, avr::Io address, std::uint8_t value, CheckContext& context) {
    const Symbolizer& symbolizer = context.symbolizer;
    const bool isC = symbolizer.isC();
    for (const std::uint16_t at : isC ? avr::Addresses{now.pc} : constantsFor(now.pc, context.flash)) {
        std::string_view names = specOf(address).bits;
        for (unsigned number = 7; !names.empty(); --number) {
            const std::string name(avr::takeName(names));
            if (avr::hasAny(value, 1U << number) || !avr::hasAll(value, number) ||
                !hasBareName(symbolizer.wordsAt(at), name, isC))
                continue;
            return context.report({warnings::bitNumber, at}, now.cycle, [&] {
                return wording(name, number,
                               std::string(specOf(address).name) + " gets 0x" + hexText(value) +
                                   ", in which " + name + " is clear");
            });
        }
    }
}

} // namespace serialglow
