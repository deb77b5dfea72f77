#pragma once

#include "core/avr/chip.h"
#include "core/avr/crystal.h"
#include "core/diagnostics/code_map.h"
#include "core/diagnostics/mistake_log.h"

#include <bitset>

namespace serialglow {

/// The latest write to each I/O register that is watched.
struct WriteLog {
    struct Write {
        std::uint16_t instruction;
        avr::Cycle cycle;
    };

    const std::optional<Write>& last(avr::Io address) const {
        return writes[static_cast<std::size_t>(address)];
    }
    std::optional<std::uint16_t> instructionOf(avr::Io address) const {
        return last(address) ? std::optional(last(address)->instruction) : std::nullopt;
    }
    /// 0 for a register that was never written.
    avr::Cycle cycleOf(avr::Io address) const { return last(address).value_or(Write{}).cycle; }

    std::array<std::optional<Write>, avr::registers.size()> writes;
    /// Every instruction that has written a watched register.
    std::bitset<avr::flashWords> instructions;
};

/// What every checker can see, and where it reports. A checker that schedules a check during a run must
/// schedule it at least `longestRun` ahead, so that it is due after that run.
struct CheckContext {
    static constexpr Duration longestRun = 500ms;

    CheckContext(const avr::Chip& watched, avr::Observer& observer, const Symbolizer& program,
                 const CodeMap& map, Crystal clock)
        : chip(watched), flash(watched.flash()), units(watched.peripherals()), traces(observer),
          symbolizer(program), code(map), crystal(clock), startedAt(watched.cycle()), mistakes(program) {}

    /// The present instruction. If that is in a library, the student's instruction that called the library.
    std::uint16_t instructionToReport(avr::CpuPosition now) const;
    /// Whether the program can get from `now` to an instruction for which `wanted` returns true.
    bool mayReach(avr::CpuPosition now, const std::function<bool(const avr::Instruction&)>& wanted) const;
    /// Where the open calls return to, the innermost last.
    avr::Addresses returnAddresses(std::uint16_t sp) const;
    /// Whether the I flag has been set at any time from `cycle` on.
    bool hasEnabledInterruptsSince(avr::Cycle cycle) const {
        return traces.interruptsEnabledAt != avr::never && traces.interruptsEnabledAt >= cycle;
    }
    /// "the handler tick", "the handler of TIMER1_COMPA" or "ISR(TIMER1_COMPA_vect)".
    std::string handlerName(avr::Vector vector) const;

    /// The handler's first instruction, after the jump in its vector.
    std::uint16_t handlerStart(avr::Vector vector) const;
    /// "25 ms", or "72 cycles" for a short time.
    std::string durationText(avr::Cycle cycles) const;

    /// Raises the mistake the first time, and counts it later. `wording` is called only the first time.
    template <typename Wording>
    void report(const MistakeLog::Key& key, avr::Cycle cycle, Wording wording) {
        if (mistakes.count(key) == 0)
            mistakes.raise(key, crystal.timeOf(cycle), wording());
    }

    const avr::Chip& chip;
    const avr::Flash& flash;
    const avr::Peripherals& units;
    avr::Observer& traces;
    const Symbolizer& symbolizer;
    const CodeMap& code;
    Crystal crystal;
    avr::Cycle startedAt; ///< The cycle of power-on, or of the last press of the reset button.
    avr::Cycle lastInterruptAt = avr::never;
    avr::VectorSet enabledInterrupts = 0;
    avr::VectorSet takenInterrupts = 0;
    /// A checker's constructor adds the instructions before which it wants to be called.
    avr::Addresses marked;
    MistakeLog mistakes;
    WriteLog writes;
};

/// SEI, RETI or a write to SREG.
bool mayEnableInterrupts(const avr::Instruction& in);
bool isSei(const avr::Instruction& in);
bool isCli(const avr::Instruction& in);

} // namespace serialglow
