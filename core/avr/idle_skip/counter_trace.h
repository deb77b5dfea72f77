#pragma once

#include "core/avr/cpu/alu.h"
#include "core/avr/cpu/cpu.h"
#include "core/avr/cpu/instruction.h"

#include <optional>
#include <vector>

namespace serialglow::avr {

/// A loop whose rounds differ only in the value of a counter.
struct CountedLoop {
    static constexpr unsigned widestCounter = 4;

    std::array<std::uint16_t, widestCounter> counter{}; ///< Data addresses, from the lowest byte up.
    std::size_t width = 0;
    std::int64_t step = 0;
    /// The number of further rounds that will take the same path as this one.
    Cycle sameRounds = 0;
};

/// Traces one round of a loop, to prove that it is a CountedLoop. The counter may be in registers or in RAM.
/// The loop may copy it, add constants to it and compare it. Every other byte that the round reads must have
/// the same value at the end as at the start.
class CounterTrace {
public:
    /// `earlier` is the state one round before `start`. The bytes that differ between them may be the
    /// counter.
    void begin(const CpuState& earlier, const CpuState& start);

    /// Call this before each instruction is executed. Returns whether the proof can still succeed.
    bool follow(const Instruction& in, const CpuState& cpu);
    /// Grows whenever the counter takes part in a sum or a comparison.
    std::size_t sumCount() const { return sums_.size(); }
    std::optional<CountedLoop> conclude(const CpuState& cpu) const;

private:
    static constexpr std::int16_t none = -1;

    /// Describes the value of a byte. If it has neither an origin nor a sum, it is the same in every round.
    struct Term {
        /// The index of the input that this value was copied or computed from.
        std::int16_t origin = none;
        std::int16_t sum = none;
        std::uint8_t oredBytes = 0; ///< If not 0, it is the OR of these bytes of the counter or of the sum.
    };

    /// A byte that the round read before it wrote it.
    struct Input {
        std::uint16_t address;
        std::uint8_t value;
        bool varies;
        bool mustBeConstant = false;
    };

    /// The lowest `width` bytes of the counter, plus a constant.
    struct Sum {
        std::int16_t operand; ///< The sum that it was made from, if any.
        std::int64_t offset;
        unsigned width;
        bool subtracts;
        bool turned;
    };

    /// The loop takes the same path until this sum reaches 0, or changes its sign if `signMatters`.
    struct Guard {
        std::int64_t offset;
        unsigned width;
        bool signMatters;
    };

    /// One byte of an addition, a subtraction or a comparison.
    struct Arithmetic {
        bool subtracts;
        bool withCarry;
        bool stores;
        std::uint8_t flags = flag::ofSum;
        bool turned = false; ///< The constant is the first operand, and the counter the second.
    };

    Term read(unsigned address);
    void write(unsigned address, Term term);
    /// Call this when the round uses a value for anything other than counting.
    void use(Term term);
    void useFlags(std::uint8_t mask);
    void setFlags(std::uint8_t mask, std::uint8_t fromSum = 0);
    std::optional<unsigned> counterByteOf(Term term) const;
    bool varies(Term term) const;
    std::int64_t offsetOf(std::int16_t sum) const { return sum == none ? 0 : sums_[sum].offset; }

    bool followData(const Instruction& in);
    bool followArithmetic(const Instruction& in);
    bool followControl(const Instruction& in);
    void transfer(unsigned address, const Instruction& in, bool loads);
    void compute(const Instruction& in, bool readsSecond, std::uint8_t flags);
    void withRegister(const Instruction& in, Arithmetic how);
    void withConstant(unsigned address, unsigned constant, Arithmetic how);
    bool extendsSum(Term term, Arithmetic how);
    bool testsForZero(const Instruction& in);
    Cycle roundsWithin(Guard guard, std::int64_t step) const;

    const CpuState* earlier_ = nullptr;
    const CpuState* cpu_ = nullptr;
    std::uint16_t stackPointer_ = 0;
    std::uint8_t sreg_ = 0;
    bool possible_ = true;
    std::vector<std::pair<std::uint16_t, Term>> terms_;
    std::vector<Input> inputs_;
    std::vector<std::int16_t> counter_; // Indexes into `inputs_`.
    std::vector<Sum> sums_;
    std::vector<Guard> guards_;
    std::uint8_t unknownFlags_ = flag::ofSum; // These flags may differ from round to round.
    std::uint8_t sumFlags_ = 0;               // These flags were set by the latest sum.
};

} // namespace serialglow::avr
