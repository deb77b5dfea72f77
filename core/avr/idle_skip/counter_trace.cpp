#include "core/avr/idle_skip/counter_trace.h"

#include <algorithm>
#include <bit>

namespace serialglow::avr {

void CounterTrace::begin(const CpuState& earlier, const CpuState& start) {
    earlier_ = &earlier;
    cpu_ = &start;
    stackPointer_ = start.sp;
    sreg_ = start.sreg;
    possible_ = true;
    terms_.clear();
    inputs_.clear();
    counter_.clear();
    sums_.clear();
    guards_.clear();
    unknownFlags_ = flag::ofSum;
    sumFlags_ = 0;
}

CounterTrace::Term CounterTrace::read(unsigned address) {
    const auto known = std::ranges::find(terms_, address, &decltype(terms_)::value_type::first);
    if (known != terms_.end())
        return known->second;
    const std::uint8_t value = cpu_->data[address];
    inputs_.push_back({static_cast<std::uint16_t>(address), value, value != earlier_->data[address]});
    return terms_.emplace_back(address, Term{static_cast<std::int16_t>(inputs_.size() - 1)}).second;
}

void CounterTrace::write(unsigned address, Term term) {
    const auto known = std::ranges::find(terms_, address, &decltype(terms_)::value_type::first);
    if (known != terms_.end())
        known->second = term;
    else
        terms_.emplace_back(address, term);
}

void CounterTrace::use(Term term) {
    if (varies(term))
        possible_ = false;
    else if (term.origin != none)
        inputs_[term.origin].mustBeConstant = true;
}

bool CounterTrace::varies(Term term) const {
    return term.sum != none || term.oredBytes != 0 || (term.origin != none && inputs_[term.origin].varies);
}

std::optional<unsigned> CounterTrace::counterByteOf(Term term) const {
    const auto found = std::ranges::find(counter_, term.origin);
    return found == counter_.end() || term.oredBytes != 0 ? std::nullopt
                                                          : std::optional(found - counter_.begin());
}

/// Z can change only where the result of a sum meets 0, and C where it or the operand does. N, V and S also
/// change at the sign bit.
void CounterTrace::useFlags(std::uint8_t mask) {
    possible_ = possible_ && !hasAny(mask, unknownFlags_);
    if (!hasAny(mask, sumFlags_))
        return;
    const Sum& sum = sums_.back();
    const bool signMatters = hasAny(mask, flag::n | flag::v | flag::s);
    guards_.push_back({sum.offset, sum.width, signMatters});
    if (mask != flag::z)
        guards_.push_back({offsetOf(sum.operand), sum.width, signMatters});
}

/// `fromSum` are those of `mask` that the latest sum decides; with a sum, the rest of `mask` is unknown.
void CounterTrace::setFlags(std::uint8_t mask, std::uint8_t fromSum) {
    unknownFlags_ = fromSum == 0 ? unknownFlags_ & ~mask : (unknownFlags_ | sumFlags_ | mask) & ~fromSum;
    sumFlags_ = fromSum == 0 ? sumFlags_ & ~mask : fromSum;
}

bool CounterTrace::follow(const Instruction& in, const CpuState& cpu) {
    cpu_ = &cpu;
    return (followData(in) || followArithmetic(in) || followControl(in)) && possible_;
}

void CounterTrace::transfer(unsigned address, const Instruction& in, bool loads) {
    if (isIo(address)) {
        // The bus watches the peripherals. A read of SREG would copy the flags to where we cannot trace them.
        possible_ = possible_ && static_cast<Io>(address - ioStart) != io("SREG");
        loads ? write(in.d, {}) : use(read(in.d));
    } else if (address < dataSize) {
        loads ? write(in.d, read(address)) : write(address, read(in.d));
    } else {
        possible_ = false;
    }
}

bool CounterTrace::followData(const Instruction& in) {
    switch (in.op) {
    case Op::Movw:
        write(in.d + 1, read(in.r + 1));
        [[fallthrough]];
    case Op::Mov:
        write(in.d, read(in.r));
        return true;
    case Op::Ldi:
        write(in.d, {});
        return true;
    case Op::Ld:
    case Op::St:
        use(read(in.r));
        use(read(in.r + 1));
        transfer(cpu_->pair(in.r) + in.k, in, in.op == Op::Ld);
        return true;
    case Op::Lds:
    case Op::Sts:
        transfer(in.k, in, in.op == Op::Lds);
        return true;
    case Op::In:
    case Op::Out:
        transfer(ioStart + in.k, in, in.op == Op::In);
        return true;
    case Op::Push:
    case Op::Pop: {
        const unsigned address = cpu_->sp + (in.op == Op::Pop ? 1 : 0);
        transfer(address, in, in.op == Op::Pop);
        return isRam(address);
    }
    default:
        return false;
    }
}

bool CounterTrace::followControl(const Instruction& in) {
    switch (in.op) {
    case Op::Brbs:
    case Op::Brbc:
        useFlags(in.r);
        return true;
    case Op::Cpse:
        use(read(in.r));
        [[fallthrough]];
    case Op::Sbrc:
    case Op::Sbrs:
        use(read(in.d));
        return true;
    case Op::Rcall:
    case Op::Call:
        write(cpu_->sp, {});
        write(cpu_->sp - 1U, {});
        return isRam(cpu_->sp) && isRam(cpu_->sp - 1U);
    case Op::Ret:
        if (!isRam(cpu_->sp + 1U) || !isRam(cpu_->sp + 2U))
            return false;
        use(read(cpu_->sp + 1U));
        use(read(cpu_->sp + 2U));
        return true;
    case Op::Bset:
    case Op::Bclr:
        setFlags(in.r);
        return true;
    default:
        constexpr std::array harmless{Op::Nop, Op::Wdr, Op::Rjmp, Op::Jmp,
                                      Op::Sbi, Op::Cbi, Op::Sbic, Op::Sbis};
        return std::ranges::count(harmless, in.op) > 0;
    }
}

bool CounterTrace::followArithmetic(const Instruction& in) {
    const bool withCarry = in.op == Op::Adc || in.op == Op::Sbc || in.op == Op::Cpc || in.op == Op::Sbci;
    const bool stores = in.op != Op::Cp && in.op != Op::Cpc && in.op != Op::Cpi;
    switch (in.op) {
    case Op::Add:
    case Op::Adc:
    case Op::Sub:
    case Op::Sbc:
    case Op::Cp:
    case Op::Cpc:
        withRegister(in, {in.op != Op::Add && in.op != Op::Adc, withCarry, stores});
        return true;
    case Op::Subi:
    case Op::Sbci:
    case Op::Cpi:
        withConstant(in.d, in.k, {true, withCarry, stores});
        return true;
    case Op::Inc:
    case Op::Dec:
        withConstant(in.d, 1, {in.op == Op::Dec, false, true, flag::ofLogic});
        return true;
    case Op::Adiw:
    case Op::Sbiw: {
        const std::uint8_t halfCarry = unknownFlags_ & flag::h; // It stays as it is.
        withConstant(in.d, in.k, {in.op == Op::Sbiw, false, true});
        withConstant(in.d + 1, 0, {in.op == Op::Sbiw, true, true, flag::ofShift});
        unknownFlags_ |= halfCarry;
        return true;
    }
    case Op::And:
    case Op::Or:
        if (!testsForZero(in))
            compute(in, true, flag::ofLogic);
        return true;
    case Op::Eor:
        if (in.d == in.r)
            write(in.d, {});
        compute(in, true, flag::ofLogic);
        return true;
    case Op::Andi:
    case Op::Ori:
        compute(in, false, flag::ofLogic);
        return true;
    case Op::Com:
    case Op::Asr:
    case Op::Lsr:
        compute(in, false, flag::ofShift);
        return true;
    default:
        return false;
    }
}

void CounterTrace::compute(const Instruction& in, bool readsSecond, std::uint8_t flags) {
    use(read(in.d));
    if (readsSecond)
        use(read(in.r));
    write(in.d, {});
    setFlags(flags);
}

void CounterTrace::withRegister(const Instruction& in, Arithmetic how) {
    // With its operands swapped, a comparison sets other flags, but they change at the same values of the
    // counter.
    const Term second = read(in.r);
    const bool turned = !how.stores && !varies(read(in.d)) && (varies(second) || counterByteOf(second));
    const unsigned constant = turned ? in.d : in.r;
    use(read(constant));
    how.turned = turned;
    withConstant(turned ? in.r : in.d, cpu_->data[constant], how);
}

/// Whether `term` is the next byte of the latest sum's operand. That is how the counter's upper bytes are
/// found.
bool CounterTrace::extendsSum(Term term, Arithmetic how) {
    if (!hasAny(sumFlags_, flag::c) || term.origin == none || term.oredBytes != 0)
        return false;
    const Sum& sum = sums_.back();
    if (how.subtracts != sum.subtracts || how.turned != sum.turned || term.sum != sum.operand)
        return false;
    if (sum.width == counter_.size() && sum.width < CountedLoop::widestCounter && !counterByteOf(term))
        counter_.push_back(term.origin);
    return counterByteOf(term) == sum.width;
}

void CounterTrace::withConstant(unsigned address, unsigned constant, Arithmetic how) {
    const Term term = read(address);
    const std::int64_t amount = how.subtracts ? -std::int64_t{constant} : constant;
    // Only these instructions make Z cover all the bytes so far: the subtractions, and ADIW in its upper
    // byte.
    const bool chainsZero = how.withCarry && (how.subtracts || how.flags == flag::ofShift);
    std::uint8_t decided = how.flags & ~flag::h;
    if (how.withCarry && extendsSum(term, how)) {
        if (!chainsZero || !hasAny(sumFlags_, flag::z))
            decided &= ~flag::z;
        sums_.back().offset += amount * (std::int64_t{1} << (8 * sums_.back().width++));
    } else if (!how.withCarry && varies(term)) {
        if (counter_.empty())
            counter_.push_back(term.origin);
        possible_ = possible_ && counterByteOf(term) == 0U;
        sums_.push_back({term.sum, offsetOf(term.sum) + amount, 1, how.subtracts, how.turned});
    } else {
        useFlags(onlyIf(how.withCarry, flag::c) | onlyIf(chainsZero, flag::z));
        use(term);
        setFlags(how.flags);
        if (how.stores)
            write(address, {});
        return;
    }
    setFlags(how.flags, decided);
    if (how.stores)
        write(address, {term.origin, static_cast<std::int16_t>(sums_.size() - 1)});
}

/// TST of the counter, or the ORs with which a compiler asks whether all its bytes are 0.
bool CounterTrace::testsForZero(const Instruction& in) {
    const auto bytesOf = [&](Term term) {
        const std::optional<unsigned> byte = counterByteOf(term);
        return byte ? 1U << *byte : term.oredBytes;
    };
    const Term first = read(in.d);
    const Term second = read(in.r);
    if (in.d == in.r && varies(first) && first.oredBytes == 0) {
        withConstant(in.d, 0, {true, false, false, flag::ofLogic});
        return true;
    }
    if (in.op != Op::Or || bytesOf(first) == 0 || bytesOf(second) == 0 || first.sum != second.sum)
        return false;
    const unsigned bytes = bytesOf(first) | bytesOf(second);
    write(in.d, {none, first.sum, lowByte(bytes)});
    sums_.push_back(
        {first.sum, offsetOf(first.sum), static_cast<unsigned>(std::popcount(bytes)), true, false});
    setFlags(flag::ofLogic, flag::z);
    if (!std::has_single_bit(bytes + 1)) { // A lower byte is still missing.
        unknownFlags_ |= flag::z;
        sumFlags_ = 0;
    }
    return true;
}

Cycle CounterTrace::roundsWithin(Guard guard, std::int64_t step) const {
    if (step == 0)
        return never;
    std::int64_t value = guard.offset;
    for (unsigned byte = 0; byte < guard.width; ++byte)
        value += std::int64_t{inputs_[counter_[byte]].value} << (8 * byte);
    const std::int64_t range = std::int64_t{1} << (8 * guard.width - (guard.signMatters ? 1 : 0));
    const std::int64_t position = value & (range - 1);
    if (position == 0)
        return 0;
    return step > 0 ? (range - 1 - position) / step : (position - 1) / -step;
}

std::optional<CountedLoop> CounterTrace::conclude(const CpuState& cpu) const {
    if (!possible_ || cpu.sp != stackPointer_ || hasAny(cpu.sreg ^ sreg_, flag::i | flag::t))
        return std::nullopt;
    CountedLoop loop{.width = counter_.size(), .sameRounds = never};
    std::optional<std::int16_t> finalSum;
    for (std::size_t index = 0; index < inputs_.size(); ++index) {
        const Input& input = inputs_[index];
        const Term term =
            std::ranges::find(terms_, input.address, &decltype(terms_)::value_type::first)->second;
        const std::optional<unsigned> byte = counterByteOf({static_cast<std::int16_t>(index)});
        if (!byte) {
            if (cpu.data[input.address] != input.value || term.sum != none || term.oredBytes != 0 ||
                counterByteOf(term))
                return std::nullopt;
        } else if (input.mustBeConstant || counterByteOf(term) != byte ||
                   term.sum != finalSum.value_or(term.sum)) {
            return std::nullopt;
        } else {
            finalSum = term.sum;
            loop.counter[*byte] = input.address;
        }
    }
    if (finalSum) {
        const std::int64_t sign = std::int64_t{1} << (8 * counter_.size() - 1);
        loop.step = ((offsetOf(*finalSum) & (2 * sign - 1)) ^ sign) - sign;
    }
    for (const Guard guard : guards_)
        loop.sameRounds = std::min(loop.sameRounds, roundsWithin(guard, loop.step));
    return loop;
}

} // namespace serialglow::avr
