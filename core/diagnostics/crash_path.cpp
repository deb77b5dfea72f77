#include "core/diagnostics/crash_path.h"

#include "core/base/text.h"
#include "core/diagnostics/call_stack.h"

namespace serialglow {
namespace {

using avr::Op;

class CrashTracer {
public:
    CrashTracer(const CheckContext& context, std::uint16_t at)
        : flash_(context.flash), symbolizer_(context.symbolizer), cpu_(context.chip.cpu()),
          branches_(context.traces.branches), at_(at) {
        for (std::uint16_t from = 0; from < avr::flashWords; ++from) {
            // Those with a deeper stack were in calls and handlers that have returned.
            if (branches_[from].cycle != avr::never && branches_[from].cycle >= context.startedAt &&
                branches_[from].sp >= cpu_.sp)
                trail_.push_back(from);
        }
        std::sort(trail_.begin(), trail_.end(),
                  [&](unsigned a, unsigned b) { return branches_[a].cycle > branches_[b].cycle; });
    }

    CrashPath emptyStack(bool inHandler) const {
        if (flash_[at_].op == Op::Pop)
            return {at_, "This POP finds nothing on the stack. Each POP needs a PUSH before it."};
        const std::string popped = " put its return address on the stack, but a POP has taken it off. Each "
                                   "POP needs a PUSH before it.";
        if (inHandler)
            return {at_, "The interrupt" + popped};
        if (const auto last = latest(
                [&](unsigned from) { return avr::isCall(flash_[from]) || flash_[from].op == Op::Ret; });
            last && avr::isCall(flash_[*last]))
            return {at_, "The call at " + symbolizer_.placeOf(*last) + popped};
        return {at_, "This " + upperCase(avr::disassemble(flash_, at_)) +
                         " has nowhere to return to, as no call led to it. " + wayIntoRoutine()};
    }

    CrashPath outsideRam() const {
        const avr::Instruction& in = flash_[at_];
        if (in.op == Op::Lds || in.op == Op::Sts)
            return {at_, "The address is " + avr::addressText(in.k) + "."};
        if (avr::usesPointer(in))
            return {at_, std::string("The pointer ") + "XYZ"[(in.r - avr::pointerX) / 2] + " has reached " +
                             avr::addressText(cpu_.pair(in.r)) + "."};
        return {at_, "The stack pointer has reached " + avr::addressText(cpu_.sp) + ": set it to RAMEND."};
    }

    /// Into erased flash, past its end, or into data.
    CrashPath jumpOutOfCode() const {
        if (!flash_.isErased(at_) && flash_[at_].op != Op::Invalid && branches_[at_].cycle != avr::never)
            return wrongTarget(at_);
        // Interrupts go on meanwhile, and return to where they were.
        const std::optional<std::uint16_t> last =
            latest([&](unsigned from) { return flash_[from].op != Op::Reti; });
        const unsigned start = last ? branches_[*last].target % avr::flashWords : 0;
        if (last && (isNoCode(start) || isStrayReturn(*last)))
            return wrongTarget(*last);
        unsigned end = start;
        while (end < avr::flashWords && !isNoCode(end))
            end += flash_[end].words;
        if (const auto reti = latest([&](unsigned) { return true; });
            reti && flash_[*reti].op == Op::Reti &&
            (end == start || !continues(flash_[avr::instructionBefore(flash_, end)])))
            return wrongTarget(*reti);
        if (end == start)
            return {at_, "There is no code at the reset vector."};
        const std::uint16_t final = avr::instructionBefore(flash_, end);
        return {final, "It ran on behind " + symbolizer_.placeOf(final) +
                           ", where there is no more code. End the program with a loop, a routine with RET "
                           "and a handler with RETI."};
    }

private:
    template <typename Test>
    std::optional<std::uint16_t> latest(Test test) const {
        const auto found = std::ranges::find_if(trail_, test);
        return found == trail_.end() ? std::nullopt : std::optional(*found);
    }

    bool isNoCode(unsigned address) const {
        return flash_.isErased(address) || flash_[address].op == Op::Invalid;
    }

    bool isStrayReturn(std::uint16_t from) const {
        const unsigned target = branches_[from].target;
        return flash_[from].op == Op::Ret && (target == 0 || target >= avr::flashWords ||
                                              !avr::isCall(flash_[avr::instructionBefore(flash_, target)]));
    }

    CrashPath wrongTarget(std::uint16_t from) const {
        const std::string went = " at " + symbolizer_.placeOf(from) + " went to word address " +
                                 avr::addressText(branches_[from].target);
        if (avr::isReturn(flash_[from]))
            return {from, "The return" + went + ", which no call had put on the stack. " +
                              symbolizer_.inLanguage("Each PUSH needs its POP before the return.",
                                                     "Look for a write past the end of a local array.")};
        return {from, "The jump or call" + went + ", where there is no code." +
                          (avr::isIndirect(flash_[from])
                               ? " That address came from Z, which must hold a word address."
                               : "")};
    }

    /// The nearest place before the return that is called from anywhere, or else that has a label or is
    /// jumped to.
    std::optional<std::uint16_t> routineStart() const {
        constexpr int longestRoutine = 1000;
        std::vector<bool> isCalled(avr::flashWords);
        for (unsigned address = 0; address < avr::flashWords; ++address) {
            if (flash_[address].op == Op::Rcall || flash_[address].op == Op::Call)
                isCalled[flash_[address].k % avr::flashWords] = true;
        }
        std::optional<std::uint16_t> nearest;
        for (int address = at_; address >= std::max(0, at_ - longestRoutine); --address) {
            const auto start = static_cast<std::uint16_t>(address);
            if (isCalled[start] &&
                std::ranges::count(avr::reachableFrom(flash_, {start}, avr::Follow::OneRoutine), at_) > 0)
                return start;
            if (!nearest && (symbolizer_.debug().labels.contains(start) || latest([&](unsigned from) {
                                 return branches_[from].target == start && flash_[from].op != Op::Ret;
                             })))
                nearest = start;
        }
        return nearest;
    }

    std::string wayIntoRoutine() const {
        const std::uint16_t start = routineStart().value_or(0);
        if (start == 0)
            return "The program ran here straight from the reset. End it with a loop.";
        const avr::Addresses inside = avr::reachableFrom(flash_, {start}, avr::Follow::OneRoutine);
        const auto isInside = [&](unsigned address) { return std::ranges::count(inside, address) > 0; };
        const std::optional<std::uint16_t> jump = latest([&](unsigned from) {
            return !avr::isReturn(flash_[from]) && !avr::isCall(flash_[from]) && !isInside(from) &&
                   isInside(branches_[from].target);
        });
        if (jump)
            return "The program jumped to " + symbolizer_.codeName(branches_[*jump].target) + " from " +
                   symbolizer_.placeOf(*jump) +
                   ". A routine must be entered with RCALL, and the main program must end with a loop.";
        return "The program ran on from " + symbolizer_.placeOf(avr::instructionBefore(flash_, start)) +
               " into " + symbolizer_.codeName(start) + ". End the code before it with a loop or a jump.";
    }

    const avr::Flash& flash_;
    const Symbolizer& symbolizer_;
    const avr::Cpu& cpu_;
    const std::array<avr::BranchRecord, avr::flashWords>& branches_;
    std::uint16_t at_;
    avr::Addresses trail_; ///< The latest first.
};

} // namespace

CrashPath causeOfDeepStack(const CheckContext& context, avr::CpuPosition now) {
    const Symbolizer& symbolizer = context.symbolizer;
    const std::vector<CallFrame> frames =
        callFramesOf(context.chip, context.traces.shadow, std::max<std::uint16_t>(now.sp, avr::ramStart - 1));
    // The calls by their addresses, and the interrupts by their handlers.
    std::map<std::pair<std::uint16_t, std::optional<avr::Vector>>, int> counts;
    for (const CallFrame& frame : frames) {
        if (frame.vector || frame.returnsTo > 0)
            ++counts[{frame.vector ? context.handlerStart(*frame.vector)
                                   : avr::instructionBefore(context.flash, frame.returnsTo),
                      frame.vector}];
    }
    constexpr int clearlyTooMany = 8;
    const auto most = std::ranges::max_element(counts, {}, &decltype(counts)::value_type::second);
    if (most != counts.end() && most->second >= clearlyTooMany) {
        const auto [at, vector] = most->first;
        const std::string times = std::to_string(most->second) + " times without a return. ";
        if (vector)
            return {at, "The chip has entered " + context.handlerName(*vector) + " " + times +
                            "Look for a SEI in the handler, or a jump out of it."};
        return {at, "The call at " + symbolizer.placeOf(at) + " was made " + times +
                        "Look for endless recursion, or a routine that is left by a jump."};
    }
    if (!symbolizer.isC())
        return {now.pc, "Look for a PUSH in a loop, a handler that is left by a jump, or a stack pointer "
                        "that was set too low."};
    // The function with the largest local variables is the one below the largest gap between return
    // addresses.
    CrashPath path{now.pc, "The ATmega32 has 2048 bytes of RAM."};
    int largest = 0;
    for (avr::CpuPosition inner = now; const CallFrame& frame : frames) {
        const int size = frame.place - 1 - inner.sp;
        if (size > std::exchange(largest, std::max(largest, size)))
            path = {
                inner.pc,
                "This function has " + counted(size, "byte") +
                    " on the stack, and the ATmega32 has 2048 bytes of RAM. Make its local arrays smaller."};
        inner = {.pc = avr::instructionBefore(context.flash, std::max<unsigned>(frame.returnsTo, 1)),
                 .sp = static_cast<std::uint16_t>(frame.place + 1)};
    }
    return path;
}

CrashPath pathTo(const avr::CpuEvent& crash, const CheckContext& context, bool inHandler) {
    using enum avr::CpuEvent::Kind;
    const CrashTracer tracker(context, crash.wordAddress);
    switch (crash.kind) {
    case StackUnderflow:
        return tracker.emptyStack(inHandler);
    case StackOverflow:
        return causeOfDeepStack(context, {.pc = crash.wordAddress, .sp = avr::ramStart - 1});
    case OutsideRam:
        return tracker.outsideRam();
    case InvalidInstruction:
    case PastEndOfFlash:
        return tracker.jumpOutOfCode();
    default:
        return {crash.wordAddress, {}};
    }
}

} // namespace serialglow
