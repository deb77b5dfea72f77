#include "core/diagnostics/interrupts/register_use.h"

#include "core/diagnostics/path_walk.h"

namespace serialglow {
namespace {

using avr::Instruction;
using avr::io;
using avr::Op;

/// What an instruction does with one register. A PUSH does not count as a use, because routines save
/// registers whether or not those hold anything.
struct Access {
    Access(const Instruction& in, unsigned number)
        : uses(in.op != Op::Push && (valuesUsedBy(in) & avr::registerOperand(number)) != 0),
          writes((registersWrittenBy(in) & avr::registerOperand(number)) != 0) {}

    bool uses;
    bool writes;
};

std::optional<std::uint8_t> constantWrittenBy(const Instruction& in) {
    if (in.op == Op::Ldi)
        return avr::lowByte(in.k);
    return in.d == in.r && avr::isAmong(in, {Op::Eor, Op::Sub}) ? std::optional<std::uint8_t>(0)
                                                                : std::nullopt;
}

/// The register on one path through a handler.
struct HandlerState {
    /// PUSH or POP.
    void followStack(const Instruction& in, unsigned number) {
        if (in.op == Op::Push) {
            savedAt = in.d == number && !write && !savedAt ? depth : savedAt;
            ++depth;
        } else if (savedAt == --depth && in.d == number) {
            *this = {.depth = depth};
        } else if (savedAt == depth) {
            savedAt.reset();
            isLost = true;
        }
    }

    void followWrite(const avr::Flash& flash, std::uint16_t at, Access access) {
        const Instruction& in = flash[at];
        write = write.value_or(at);
        if (in.op == Op::Pop)
            return;
        constant = constantWrittenBy(in);
        isPrivate = accessesIo(in, Op::In, {io("SREG")});
        isUsed = (flagsWrittenBy(in) != 0 && avr::isBranch(flash[at + in.words])) ||
                 (access.uses && (avr::usesPointer(in) || avr::isLpm(in)));
    }

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
    auto operator<=>(const HandlerState&) const = default;

    int depth = 0;
    std::optional<int> savedAt{};
    bool isLost = false; ///< The saved value was popped into another register.
    std::optional<std::uint16_t> write{};
    std::optional<std::uint8_t> constant{};
    bool isUsed = false;
    bool isPrivate = false;
};

std::optional<ScratchUse> scratchUseOf(const avr::Flash& flash, std::uint16_t entry, unsigned number) {
    constexpr int deepestStack = 48;
    std::optional<ScratchUse> found;
    bool isVariable = false;
    walkPaths(flash, entry, {}, HandlerState{}, [&](std::uint16_t at, HandlerState& state) {
        const Instruction& in = flash[at];
        const Access access(in, number);
        isVariable = isVariable || (access.uses && !state.write);
        if (in.op == Op::Reti && state.depth == 0 && state.write && (state.isUsed || state.isLost) && !found)
            found = {number, *state.write, state.constant, state.isPrivate || state.isLost, state.isLost};
        state.isUsed = state.isUsed || access.uses;
        if (access.uses && state.constant &&
            accessesIo(in, Op::Out, {io("TCNT0"), io("TCNT1L"), io("TCNT1H"), io("TCNT2")}))
            state.isPrivate = true;
        const bool restores = in.op == Op::Pop && state.savedAt == state.depth - 1 && in.d == number;
        if (avr::isAmong(in, {Op::Push, Op::Pop}))
            state.followStack(in, number);
        if (access.writes && !restores)
            state.followWrite(flash, at, access);
        return !isVariable && state.depth >= 0 && state.depth < deepestStack;
    });
    return isVariable ? std::nullopt : found;
}

/// The register on one path through the main program.
struct MainState {
    void followInterrupts(const Instruction& in, avr::Io enableRegister) {
        if (isSei(in) || isCli(in))
            isOn = isSei(in);
        else if (accessesIo(in, Op::In, {io("SREG")}))
            wasOn = isOn;
        else if (accessesIo(in, Op::Out, {io("SREG")}))
            isOn = wasOn;
        else if (avr::isAmong(in, {Op::Out, Op::Sbi, Op::Cbi}) &&
                 static_cast<avr::Io>(in.k) == enableRegister)
            isMasked = !isMasked; // Such writes come in pairs, around the code that they protect.
    }

    void followWrite(const Instruction& in, std::uint16_t at, Access access) {
        write = at;
        isConstant = constantWrittenBy(in).has_value();
        start = access.uses ? start : constantWrittenBy(in);
        isExposed = false;
        lastTest = 0;
    }

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer.
    auto operator<=>(const MainState&) const = default;

    std::optional<std::uint8_t> start{}; ///< The constant from which the value was computed, if any.
    std::optional<std::uint16_t> write{};
    bool isConstant = false;
    bool isExposed = false;     ///< The interrupt could come since the write.
    std::uint16_t lastTest = 0; ///< The highest address of a test since the write.
    bool isOn = true;           ///< The I flag.
    bool wasOn = true;          ///< The I flag in the last copy of SREG.
    bool isMasked = false;
};

/// TST is an AND of the register with itself.
bool onlyTests(const Instruction& in) {
    return avr::isAmong(in, {Op::Cpi, Op::Sbrc, Op::Sbrs, Op::Bst}) ||
           (in.d == in.r && avr::isAmong(in, {Op::And, Op::Or}));
}

} // namespace

std::vector<ScratchUse> scratchUsesOf(const CheckContext& context, avr::Vector vector) {
    const avr::Addresses& handler = context.code.handlerOf(vector);
    // A compiler saves every register, except in a handler with ISR_NAKED.
    constexpr std::size_t ofPrologue = 4;
    const auto pushes = [&](std::uint16_t at) { return context.flash[at].op == Op::Push; };
    if (context.symbolizer.isC() &&
        std::ranges::any_of(std::span(handler).first(std::min(handler.size(), ofPrologue)), pushes))
        return {};
    avr::OperandSet written = 0;
    for (const std::uint16_t at : handler)
        written |= registersWrittenBy(context.flash[at]);
    std::vector<ScratchUse> uses;
    for (; written != 0; written &= written - 1) {
        if (const auto use = scratchUseOf(context.flash, handler.front(), std::countr_zero(written)))
            uses.push_back(*use);
    }
    return uses;
}

Reliances reliancesOn(const ScratchUse& scratch, const CheckContext& context, avr::Vector vector,
                      avr::CpuPosition now) {
    Reliances reliances;
    bool isPolled = false;
    // A counter of the main program is taken to have started at 0, so a handler may reset it.
    const bool keepsValue = scratch.constant == context.chip.cpu().data[scratch.number];
    MainState first;
    if (keepsValue || !scratch.isPrivate)
        first.start = keepsValue ? scratch.constant : 0;
    walkPaths(context.flash, now.pc, context.returnAddresses(now.sp), first,
              [&](std::uint16_t at, MainState& state) {
                  const Instruction& in = context.flash[at];
                  const Access access(in, scratch.number);
                  const bool tests = access.uses && (onlyTests(in) || in.op == Op::Mov);
                  state.isExposed = state.isExposed || (state.isOn && !state.isMasked);
                  // To test a constant, or to test twice with no write in between, is to wait for the
                  // handler.
                  isPolled = isPolled || (tests && state.lastTest == at);
                  const bool isMeantForMain = !state.write || (state.isConstant && onlyTests(in)) ||
                                              (scratch.constant && scratch.constant == state.start);
                  const bool isHarmless = scratch.isPrivate
                                              ? (state.isConstant || !state.write) && scratch.constant &&
                                                    scratch.constant == state.start
                                              : isMeantForMain;
                  if (access.uses && state.isExposed && !isHarmless && !reliances[at])
                      reliances[at] = state.write;
                  if (tests)
                      state.lastTest = std::max(state.lastTest, at);
                  else if (access.writes)
                      state.followWrite(in, at, access);
                  state.followInterrupts(in, specOf(vector).enableRegister);
                  return true;
              });
    return isPolled && !scratch.isPrivate ? Reliances() : reliances;
}

std::optional<std::uint16_t> nextReliance(unsigned number, const Reliances& reliances,
                                          const CheckContext& context, avr::CpuPosition now) {
    std::optional<std::uint16_t> found;
    walkPaths(context.flash, now.pc, context.returnAddresses(now.sp), 0,
              [&](std::uint16_t at, int /*state*/) {
                  found = !found && reliances.contains(at) ? at : found;
                  return !found && !Access(context.flash[at], number).writes;
              });
    return found;
}

} // namespace serialglow
