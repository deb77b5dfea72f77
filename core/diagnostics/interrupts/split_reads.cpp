#include "core/diagnostics/interrupts/split_reads.h"

namespace serialglow {
namespace {

using avr::Instruction;
using avr::Op;

/// From `before` instructions before `at` to `after` instructions after it.
std::span<const std::uint16_t> codeAround(const CodeMap& code, std::uint16_t at, int before, int after) {
    const auto index = std::ranges::lower_bound(code.instructions, at) - code.instructions.begin();
    return {code.instructions.begin() + std::max<std::ptrdiff_t>(index - before, 0),
            code.instructions.begin() + std::min(index + after + 1, std::ssize(code.instructions))};
}

bool followsCli(const CheckContext& context, std::uint16_t read) {
    bool isOff = false;
    for (const std::uint16_t at : codeAround(context.code, read, 6, -1)) {
        const Instruction& in = context.flash[at];
        isOff = isCli(in) || (isOff && continues(in) && !mayEnableInterrupts(in));
    }
    return isOff;
}

/// Whether the code around `read` compares two copies of the byte.
bool isReadTwice(const CheckContext& context, std::uint16_t read, std::uint16_t byte) {
    constexpr int near = 24;
    // The set holds registers and data addresses. Code built with -O0 also keeps copies at Y plus an offset.
    std::set<unsigned> copies{byte};
    const auto copy = [&](unsigned from, unsigned to) {
        if (copies.contains(from))
            copies.insert(to);
        else if (to != byte)
            copies.erase(to);
    };
    for (const std::uint16_t at : codeAround(context.code, read, near, near)) {
        const Instruction& in = context.flash[at];
        const unsigned place = context.code.addressLoadedAt(at).value_or(avr::dataSize + in.k);
        if (avr::isAmong(in, {Op::Cp, Op::Cpc, Op::Cpse}) && copies.contains(in.d) && copies.contains(in.r))
            return true;
        if (in.op == Op::Movw)
            copy(in.r + 1U, in.d + 1U);
        if (avr::isAmong(in, {Op::Mov, Op::Movw}))
            copy(in.r, in.d);
        else if (avr::isAmong(in, {Op::Lds, Op::Ld}))
            copy(place, in.d);
        else if (in.op == Op::St)
            copy(in.d, place);
        else if (registersWrittenBy(in) != 0 && in.d != byte)
            copies.erase(in.d);
    }
    return false;
}

/// The registers in which handlers count: for each, the other half, and the instruction that changes it.
using CounterHalves = std::map<unsigned, std::pair<unsigned, std::uint16_t>>;

CounterHalves countersInRegisters(const CheckContext& context) {
    CounterHalves halves;
    for (const avr::Addresses& handler : context.code.handlers) {
        avr::OperandSet loaded = 0;
        for (const std::uint16_t at : handler) {
            if (avr::isAmong(context.flash[at], {Op::Pop, Op::Lds, Op::Ld, Op::In}))
                loaded |= registersWrittenBy(context.flash[at]);
        }
        for (const std::uint16_t at : handler) {
            const Instruction& in = context.flash[at];
            const bool isPair = avr::isAmong(in, {Op::Adiw, Op::Sbiw});
            const bool skipsCarry = in.op == Op::Inc && avr::isBranch(context.flash[at + 1]);
            const Instruction& next = context.flash[at + (skipsCarry ? 2 : 1)];
            const bool carries = skipsCarry
                                     ? next.op == Op::Inc
                                     : avr::isAmong(in, {Op::Add, Op::Sub, Op::Subi, Op::Adc, Op::Sbci}) &&
                                           avr::isAmong(next, {Op::Adc, Op::Sbc, Op::Sbci});
            const unsigned high = isPair ? in.d + 1 : next.d;
            if ((isPair || carries) && high != in.d && (loaded & avr::registerOperand(in.d)) == 0) {
                halves.try_emplace(in.d, high, at);
                halves.try_emplace(high, in.d, at);
            }
        }
    }
    return halves;
}

struct Load {
    std::uint16_t byte;
    unsigned into;
};

/// Empty unless the instruction loads a byte that a handler stores.
std::optional<Load> sharedLoadAt(std::uint16_t at, const CheckContext& context) {
    const std::optional<std::uint16_t> byte = context.code.addressLoadedAt(at);
    return byte && context.code.handlerStores.contains(*byte)
               ? std::optional(Load{*byte, context.flash[at].d})
               : std::nullopt;
}

bool isOneNumber(const CheckContext& context, Load first, Load second) {
    const auto [low, high] = first.byte < second.byte ? std::pair(first, second) : std::pair(second, first);
    const Symbolizer& symbolizer = context.symbolizer;
    const auto variable = symbolizer.debug().variables.find(low.byte);
    if (!symbolizer.isC())
        return variable != symbolizer.debug().variables.end() && variable->second.size == 2 &&
               low.into % 2 == 0 && high.into == low.into + 1;
    // avr-gcc keeps a number in a pair of registers.
    const auto isPair = [](unsigned ofLow, unsigned ofHigh) { return ofLow % 2 == 0 && ofHigh == ofLow + 1; };
    const auto storedFrom = [&](unsigned byte) {
        return context.flash[context.code.handlerStores.at(byte)].d;
    };
    return isPair(low.into, high.into) && isPair(storedFrom(low.byte), storedFrom(high.byte)) &&
           !symbolizer.debug().variables.contains(high.byte);
}

std::optional<SplitRead> splitReadOf(const CheckContext& context, const CounterHalves& halves,
                                     std::array<std::uint16_t, 2> reads) {
    const Instruction& first = context.flash[reads[0]];
    const Instruction& second = context.flash[reads[1]];
    if (const auto one = sharedLoadAt(reads[0], context), other = sharedLoadAt(reads[1], context);
        one && other && std::abs(one->byte - other->byte) == 1)
        return SplitRead{reads,
                         {one->byte, other->byte},
                         context.code.handlerStores.at(one->byte),
                         isOneNumber(context, *one, *other)};
    for (const auto& [half, other] : halves) {
        const avr::OperandSet both = avr::registerOperand(half) | avr::registerOperand(other.first);
        if ((registersReadBy(first) & both) == avr::registerOperand(half) && first.op != Op::Push &&
            (registersReadBy(second) & both) == avr::registerOperand(other.first))
            return SplitRead{reads, {avr::lowByte(half), avr::lowByte(other.first)}, other.second, false};
    }
    return std::nullopt;
}

} // namespace

std::vector<SplitRead> splitReadsIn(const CheckContext& context) {
    constexpr std::size_t mostReads = 32, farthestApart = 6;
    const CounterHalves halves = context.symbolizer.isC() ? CounterHalves() : countersInRegisters(context);
    std::vector<SplitRead> found;
    for (const std::uint16_t first : context.code.instructions) {
        const Instruction& in = context.flash[first];
        if (!context.code.main[first] || (halves.empty() && !sharedLoadAt(first, context)) ||
            found.size() == mostReads)
            continue;
        for (const std::uint16_t second :
             avr::straightCodeFrom(context.flash, first + in.words, farthestApart)) {
            const std::optional<SplitRead> read = splitReadOf(context, halves, {first, second});
            if (read && !followsCli(context, first) && !isReadTwice(context, first, read->bytes[0]) &&
                !isReadTwice(context, first, read->bytes[1]))
                found.push_back(*read);
            if (read)
                break;
        }
    }
    return found;
}

} // namespace serialglow
