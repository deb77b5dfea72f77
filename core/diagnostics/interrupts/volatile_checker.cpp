#include "core/diagnostics/interrupts/volatile_checker.h"

#include "core/base/scanning.h"

namespace serialglow {
namespace {

using avr::Instruction;
using avr::Op;

struct Loop {
    std::uint16_t first = avr::flashWords;
    std::uint16_t last = 0; ///< A jump back.
    std::uint16_t sp = 0;
};

/// The loops that have run since `since` in the main program's outermost function, taken together.
std::optional<Loop> presentLoop(const CheckContext& context, avr::Cycle since) {
    Loop loop;
    for (const std::uint16_t at : context.code.instructions) {
        const Instruction& in = context.flash[at];
        const avr::BranchRecord& branch = context.traces.branches[at];
        if (branch.cycle == avr::never || branch.cycle < since || !context.code.main[at] || avr::isCall(in) ||
            avr::isReturn(in) || branch.target > at || branch.sp < loop.sp)
            continue;
        loop = {branch.sp > loop.sp ? branch.target : std::min(loop.first, branch.target), at, branch.sp};
    }
    return loop.sp != 0 ? std::optional(loop) : std::nullopt;
}

/// Whether the words use the variable's value, and do not only assign to it.
bool readsVariable(WordSpan words, const std::string& name) {
    for (std::size_t at = 1; at + 1 < words.size(); ++at) {
        const std::string& before = words[at - 1].text;
        if (words[at].text == name && words[at + 1].text != "=" && before != "." && before != "->")
            return true;
    }
    return false;
}

/// False also where the name may mean more than one variable, or the program may read it through a pointer.
bool isPlainVariable(const DebugInfo& debug, const std::string& name) {
    int declarations = 0;
    for (const DebugInfo::File& file : debug.files) {
        const WordSpan words = file.words ? file.words->all() : WordSpan();
        for (std::size_t at = 2; at < words.size(); ++at) {
            if (words[at].text != name)
                continue;
            const SourceWord& before = words[at - 1];
            const bool takesAddress = before.text == "&" && contains("(,=", words[at - 2].text);
            const bool declares = before.isName() && before.text != "return" && before.text != "else";
            // The name may follow the braces of a struct.
            std::size_t start = at;
            for (bool inBraces = before.text == "}";
                 start > 0 && (inBraces || !contains(";{}()", words[start - 1].text)); --start)
                inBraces = inBraces && words[start - 1].text != "{";
            const WordSpan statement = words.subspan(start, at - start);
            declarations += declares && !mentions(statement, "extern") ? 1 : 0;
            if (takesAddress || declarations > 1 ||
                ((declares || contains(",}", before.text)) && mentions(statement, "volatile")))
                return false;
        }
    }
    return true;
}

class LoopReader {
public:
    LoopReader(const CheckContext& context, Loop loop)
        : context_(context), flash_(context.flash), loop_(loop) {
        for (std::uint16_t at = loop.first; at <= loop.last; at += flash_[at].words) {
            body_.push_back(at);
            written_ |= avr::isCall(flash_[at]) ? ~avr::OperandSet{0}
                                                : (isTest(flash_[at]) ? 0 : registersWrittenBy(flash_[at]));
        }
    }

    /// The instruction of the loop that should read the byte, if the compiler has left that read out.
    std::optional<std::uint16_t> missingRead(std::uint16_t byte) const {
        const auto* variable = context_.symbolizer.variableAround(byte);
        const SourceWords* source = context_.symbolizer.sourceOf(loop_.last);
        if (source == nullptr || variable == nullptr)
            return onlyWaits() && isLoadedBefore(byte, ~avr::OperandSet{0}, 5) ? std::optional(loop_.last)
                                                                               : std::nullopt;
        const std::string& name = variable->second.name;
        std::optional<std::uint16_t> found;
        for (const std::uint16_t at : body_) {
            if (!found && testsOldCopy(flash_[at], byte) && mentions(context_.symbolizer.wordsAt(at), name))
                found = at;
        }
        if (!found && neverReads(*source, variable->first, variable->second))
            found = loop_.last;
        return found && isPlainVariable(context_.symbolizer.debug(), name) ? found : std::nullopt;
    }

private:
    static bool isTest(const Instruction& in) {
        return avr::isAmong(in, {Op::Cp, Op::Cpc, Op::Cpi, Op::Cpse, Op::Sbrc, Op::Sbrs}) ||
               (in.op == Op::And && in.d == in.r) || (in.op == Op::Sbiw && in.k == 0);
    }

    /// Whether the loop's source reads the variable, and no instruction that can still run does.
    bool neverReads(const SourceWords& source, unsigned start, const DebugInfo::Symbol& variable) const {
        const auto loads = [&](const Instruction& in) {
            const std::optional<std::uint16_t> address = context_.code.addressLoadedAt(flash_.addressOf(in));
            return address ? *address - start < variable.size : variable.size > 4 && avr::usesPointer(in);
        };
        const auto reads = [&](WordSpan code) {
            return readsVariable(code, variable.name) ||
                   std::ranges::any_of(source.functionsCalledIn(code), [&](WordSpan function) {
                       return readsVariable(function, variable.name);
                   });
        };
        const Symbolizer& symbolizer = context_.symbolizer;
        std::vector<WordSpan> loops = source.loopsAt(symbolizer.debug().lineAt(loop_.last).number);
        // A loop of which only the jump is left may have the line of any code before it. If the variable is
        // loaded nowhere, any loop of this function can be the one.
        if (loop_.first == loop_.last && !context_.mayReach({}, loads)) {
            const SourceWord label{symbolizer.labelAround(loop_.last)};
            for (const WordSpan function : source.functionsCalledIn({&label, 1})) {
                const auto first = std::ranges::find_if(function, &SourceWord::startsLoop);
                loops.emplace_back(first, function.end());
            }
        }
        return std::ranges::any_of(loops, reads) &&
               !context_.mayReach({.pc = loop_.first, .sp = loop_.sp}, loads);
    }

    /// The loop does nothing but test registers that it never changes.
    bool onlyWaits() const {
        return std::ranges::all_of(body_, [&](std::uint16_t at) {
            return isTest(flash_[at]) || avr::isJump(flash_[at]) || avr::isBranch(flash_[at]);
        });
    }

    /// Whether the last of the `farthest` instructions before the loop that writes one of the registers loads
    /// the byte.
    bool isLoadedBefore(std::uint16_t byte, avr::OperandSet registers, int farthest) const {
        for (std::uint16_t at = loop_.first; at > 0 && farthest-- > 0;) {
            at = avr::instructionBefore(flash_, at);
            if (!isTest(flash_[at]) && (registersWrittenBy(flash_[at]) & registers) != 0)
                return context_.code.addressLoadedAt(at) == byte;
        }
        return false;
    }

    bool testsOldCopy(const Instruction& in, std::uint16_t byte) const {
        return isTest(in) && (registersReadBy(in) & written_) == 0 &&
               isLoadedBefore(byte, avr::registerOperand(in.d), 40);
    }

    const CheckContext& context_;
    const avr::Flash& flash_;
    Loop loop_;
    avr::Addresses body_;
    avr::OperandSet written_ = 0;
};

std::string explanation(const std::string& variable, const std::string& handler, const std::string& place) {
    return "This loop never sees a change of " + variable + ", which " + handler + " writes at " + place +
           ". The compiler does not know that a handler can change the variable, so it has taken "
           "the read out of the loop. Declare " +
           variable + " as volatile.";
}

} // namespace

void VolatileChecker::check(avr::Cycle since) {
    const Symbolizer& symbolizer = context_.symbolizer;
    const std::optional<Loop> loop = symbolizer.isC() ? presentLoop(context_, since) : std::nullopt;
    if (!loop || !examined_.insert({loop->first, loop->last, context_.takenInterrupts}).second)
        return;
    const LoopReader reader(context_, *loop);
    for (const auto& [byte, store] : context_.code.handlerStores) {
        const std::optional<avr::Vector> vector = context_.code.vectorThatRuns(store);
        if (vector && !avr::hasAny(context_.takenInterrupts, avr::setOf(*vector)))
            continue;
        const std::optional<std::uint16_t> read = reader.missingRead(byte);
        if (!read || context_.mistakes.hasAt(warnings::missingVolatile, *read))
            continue;
        const auto* variable = symbolizer.variableAround(byte);
        const std::string name =
            variable != nullptr ? variable->second.name : symbolizer.dataName(byte, store);
        context_.mistakes.raise({warnings::missingVolatile, *read},
                                context_.crystal.timeOf(context_.chip.cycle()),
                                explanation(name, vector ? context_.handlerName(*vector) : "a handler",
                                            symbolizer.placeOf(store)));
    }
}

} // namespace serialglow
