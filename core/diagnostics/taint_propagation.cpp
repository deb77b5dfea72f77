#include "core/diagnostics/taint_propagation.h"

#include "core/avr/cpu/alu.h"

namespace serialglow {
namespace {

using avr::hasAny;
using avr::onlyIf;
namespace flag = avr::flag;

/// A value of which some bits could be anything.
struct PartlyKnown {
    unsigned value = 0;
    unsigned open = 0;

    unsigned least() const { return value & ~open; }
    unsigned most() const { return value | open; }
    bool mayOrMayNotBeZero() const { return open != 0 && least() == 0; }
};

class TaintPropagation {
public:
    TaintPropagation(const avr::Instruction& in, const avr::CpuState& cpu, std::uint8_t sreg,
                     avr::Observer& observer)
        : in_(in), cpu_(cpu), sreg_(sreg), observer_(observer) {}

    // clang-format off
    std::optional<TaintedUse> follow() {
        using enum avr::Op;
        const PartlyKnown k{in_.k};
        switch (in_.op) {
        case Add: add({}); break;
        case Adc: add(flagOf(flag::c)); break;
        case Sub: case Sbc: case Cp: case Cpc: in_.d == in_.r ? subtract({}, {}) : subtract(d(), r()); break;
        case Subi: case Sbci: case Cpi: subtract(d(), k); break;
        case Neg: subtract({}, d()); break;
        case Inc: case Dec: result(sum(d(), {1}, {}, in_.op == Dec), 0); break;
        case Adiw: case Sbiw: wordSum(); break;
        case And: case Andi: bothOrEither(d(), in_.op == And ? r() : k, true); break;
        case Or: case Ori: bothOrEither(d(), in_.op == Or ? r() : k, false); break;
        case Eor: result(in_.d == in_.r ? PartlyKnown{} : PartlyKnown{d().value ^ r().value, d().open | r().open}, 0); break;
        case Com: result({~d().value, d().open}, 0); break;
        case Swap: put(in_.d, d().open << 4 | d().open >> 4); break;
        case Asr: shiftRight({d().value >> 7, d().open >> 7}); break;
        case Lsr: shiftRight({}); break;
        case Ror: shiftRight(flagOf(flag::c)); break;
        case Mul: case Muls: case Mulsu: case Fmul: case Fmuls: case Fmulsu: multiply(); break;
        case Movw: observer_.copyTaint(in_.r + 1, in_.d + 1); [[fallthrough]];
        case Mov: observer_.copyTaint(in_.r, in_.d); break;
        case Ldi: put(in_.d, 0); break;
        case Bset: case Bclr: putFlags(0); break;
        case Bst: putFlags(onlyIf(hasAny(d().open, in_.r), flag::t)); break;
        case Bld: put(in_.d, (d().open & ~in_.r) | onlyIf(flagOf(flag::t).open != 0, in_.r)); break;
        case Ld: case LdIncrement: case LdDecrement: case St: case StIncrement: case StDecrement:
            return useIf(pair(in_.r).open != 0, TaintedUse::Kind::Address);
        case Lpm: case LpmIncrement: {
            const bool isOpen = pair(avr::pointerZ).open != 0;
            put(in_.d, 0);
            return useIf(isOpen, TaintedUse::Kind::Address);
        }
        case Ijmp: case Icall: return useIf(pair(avr::pointerZ).open != 0, TaintedUse::Kind::Address);
        case Brbs: case Brbc: return useIf(flagOf(in_.r).open != 0, TaintedUse::Kind::Branch);
        case Sbrc: case Sbrs: return useIf(hasAny(d().open, in_.r), TaintedUse::Kind::Branch);
        case Sbic: case Sbis: return useIf(hasAny(byte(avr::ioStart + in_.k).open, in_.r), TaintedUse::Kind::Branch);
        case Cpse: return useIf(in_.d != in_.r && difference(d(), r()).mayOrMayNotBeZero(), TaintedUse::Kind::Branch);
        default: break;
        }
        return std::nullopt;
    }
    // clang-format on

private:
    /// A result has one origin. Taints that start in the I/O memory have a different meaning from the others,
    /// so the two kinds are not mixed. The second kind to appear is ignored.
    unsigned openBits(unsigned address, unsigned mask) {
        const avr::Taint taint = observer_.shadow[address];
        if (!hasAny(taint.bits, mask))
            return 0;
        origin_ = origin_.value_or(taint.origin);
        return avr::isIo(*origin_) == avr::isIo(taint.origin) ? taint.bits & mask : 0;
    }

    PartlyKnown byte(unsigned address) { return {cpu_.data[address], openBits(address, 0xFF)}; }
    PartlyKnown d() { return byte(in_.d); }
    PartlyKnown r() { return byte(in_.r); }
    PartlyKnown pair(unsigned low) {
        const unsigned open = byte(low).open;
        return {cpu_.pair(low), open | byte(low + 1).open << 8};
    }
    PartlyKnown flagOf(unsigned mask) {
        return {hasAny(sreg_, mask) ? 1U : 0U, openBits(sregAddress, mask) != 0 ? 1U : 0U};
    }

    void put(unsigned address, unsigned open) {
        observer_.setTaint(address, {avr::lowByte(open), origin_.value_or(0)});
    }

    void putFlags(unsigned open) {
        const unsigned written = flagsWrittenBy(in_);
        avr::Taint& taint = observer_.shadow[sregAddress];
        taint.bits &= ~written;
        if (origin_ && hasAny(open, written))
            taint = {avr::lowByte((open & written) | onlyIf(taint.origin == *origin_, taint.bits)), *origin_};
    }

    static unsigned flagsOf(PartlyKnown outcome, unsigned signBit = 0x80) {
        outcome = {outcome.value & (2 * signBit - 1), outcome.open & (2 * signBit - 1)};
        return onlyIf(outcome.mayOrMayNotBeZero(), flag::z) |
               onlyIf(hasAny(outcome.open, signBit), flag::n | flag::v | flag::s) |
               onlyIf(hasAny(outcome.open, 0x0F), flag::h);
    }

    void result(PartlyKnown outcome, unsigned moreFlags) {
        put(in_.d, outcome.open);
        putFlags(flagsOf(outcome) | moreFlags);
    }

    /// A carry is known if the smallest and the largest possible sum give the same carry.
    static PartlyKnown sum(PartlyKnown a, PartlyKnown b, PartlyKnown carry, bool subtracts) {
        const unsigned low =
            subtracts ? a.least() - b.most() - carry.most() : a.least() + b.least() + carry.least();
        const unsigned high =
            subtracts ? a.most() - b.least() - carry.least() : a.most() + b.most() + carry.most();
        return {low, (low ^ high) | a.open | b.open};
    }

    static PartlyKnown difference(PartlyKnown a, PartlyKnown b) {
        return {a.value ^ b.value, a.open | b.open};
    }

    void add(PartlyKnown carry) {
        const PartlyKnown a = d();
        const PartlyKnown total = in_.d == in_.r
                                      ? PartlyKnown{a.value << 1 | carry.value, a.open << 1 | carry.open}
                                      : sum(a, r(), carry, false);
        result(total, onlyIf(hasAny(total.open, 0x100), flag::c));
    }

    void subtract(PartlyKnown a, PartlyKnown b) {
        const bool chains = flagsReadBy(in_) != 0;
        const PartlyKnown carry = chains ? flagOf(flag::c) : PartlyKnown{};
        const PartlyKnown zero = chains ? flagOf(flag::z) : PartlyKnown{1};
        const PartlyKnown total = sum(a, b, carry, true);
        const bool isNotZero = zero.most() == 0 || avr::lowByte(total.least()) != 0 ||
                               (carry.most() == 0 && difference(a, b).least() != 0);
        const unsigned flags =
            flagsOf(total) | onlyIf(zero.open != 0, flag::z) | onlyIf(hasAny(total.open, 0x100), flag::c);
        if (in_.op != avr::Op::Cp && in_.op != avr::Op::Cpc && in_.op != avr::Op::Cpi)
            put(in_.d, total.open);
        putFlags(flags & ~onlyIf(isNotZero, flag::z));
    }

    void wordSum() {
        const PartlyKnown total = sum(pair(in_.d), {in_.k}, {}, in_.op == avr::Op::Sbiw);
        put(in_.d, total.open);
        put(in_.d + 1, total.open >> 8);
        putFlags(flagsOf(total, 0x8000) | onlyIf(hasAny(total.open, 0x10000), flag::c));
    }

    void bothOrEither(PartlyKnown a, PartlyKnown b, bool both) {
        const unsigned least = both ? a.least() & b.least() : a.least() | b.least();
        const unsigned most = both ? a.most() & b.most() : a.most() | b.most();
        result({least, least ^ most}, 0);
    }

    void shiftRight(PartlyKnown top) {
        const PartlyKnown a = d();
        result({a.value >> 1 | top.value << 7, a.open >> 1 | top.open << 7},
               onlyIf(hasAny(a.open, 1), flag::c | flag::v | flag::s));
    }

    void multiply() {
        const PartlyKnown a = d();
        const PartlyKnown b = r();
        const unsigned open = a.most() == 0 || b.most() == 0 ? 0 : a.open | b.open;
        const unsigned fromLowestUp = open | (0 - open);
        put(0, fromLowestUp);
        put(1, fromLowestUp >> 8);
        putFlags(fromLowestUp != 0 ? 0xFF : 0);
    }

    std::optional<TaintedUse> useIf(bool isOpen, TaintedUse::Kind kind) const {
        return isOpen && origin_ ? std::optional(TaintedUse{kind, *origin_}) : std::nullopt;
    }

    const avr::Instruction& in_;
    const avr::CpuState& cpu_;
    std::uint8_t sreg_;
    avr::Observer& observer_;
    std::optional<std::uint16_t> origin_;
};

} // namespace

std::optional<TaintedUse> propagateTaint(const avr::Instruction& in, const avr::CpuState& cpu,
                                         std::uint8_t sreg, avr::Observer& observer) {
    return TaintPropagation(in, cpu, sreg, observer).follow();
}

} // namespace serialglow
