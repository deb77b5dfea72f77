#pragma once

#include "core/avr/cpu/saved_traces.h"
#include "core/diagnostics/interrupts/handler_checker.h"
#include "core/diagnostics/interrupts/interrupt_checker.h"
#include "core/diagnostics/interrupts/missing_return_checker.h"
#include "core/diagnostics/interrupts/register_race_checker.h"
#include "core/diagnostics/interrupts/slow_handler_checker.h"
#include "core/diagnostics/interrupts/torn_read_checker.h"
#include "core/diagnostics/interrupts/volatile_checker.h"
#include "core/diagnostics/io/bounce_checker.h"
#include "core/diagnostics/io/line_mismatch_checker.h"
#include "core/diagnostics/io/silence_checker.h"
#include "core/diagnostics/io/unread_switch_checker.h"
#include "core/diagnostics/io/write_checker.h"
#include "core/diagnostics/memory/flash_address_checker.h"
#include "core/diagnostics/memory/stack_overflow_checker.h"
#include "core/diagnostics/memory/uninitialised_checker.h"
#include "core/diagnostics/time/clock_checker.h"
#include "core/diagnostics/time/drift_checker.h"
#include "core/diagnostics/wrong_chip_checker.h"
#include "core/firmware/program.h"

namespace serialglow {

/// Looks for mistakes in a running program.
///
/// This class is the chip's Observer. It passes what happens to one checker for each family of mistakes. The
/// checkers share a CheckContext, and report to its MistakeLog.
///
/// A call at every instruction would be too slow, so the checkers work from cheap sources:
/// - Hooks. The CPU calls them only for watched operands, watched I/O writes, interrupts and returns.
/// - Marks. A checker reads the code at the start (CodeMap), and marks the few instructions that look wrong.
///   It is called when one of those runs.
/// - Taints. Every byte starts with a taint that means "never written", which follows it through copies and
///   arithmetic (taint_propagation.h). The mistake is reported when a tainted bit decides something.
/// - Timers. A checker can ask to be called at a later time, to find something that has not happened.
///
/// A checker may also follow paths that have not run (path_walk.h), or run a copy of the chip. A warning
/// still needs harm in the real run. consequences.h says which findings an earlier one holds back, because
/// wrong advice is worse than none.
///
/// All the checkers' state must be in `Checkers`, so that a snapshot copies it. A new check needs a code in
/// firmware_warnings.h, a row in docs/mistakes.md, and a wrong and a right program in the tests (see
/// tests/system/programs.py).
class Diagnostics final : public avr::Observer {
    struct Checkers;

public:
    /// A snapshot can be restored only to the object that made it, because its checkers refer to that
    /// object's context.
    struct Snapshot {
        std::size_t bytes() const;

        avr::SavedTraces traces;
        std::shared_ptr<const Checkers> checkers;
    };

    /// Make it when the chip powers on. It marks instructions in the chip's flash.
    Diagnostics(avr::Chip& chip, const Program& program, Crystal crystal);

    /// Call this after the reset button. Each mistake is then reported again.
    void restart(Crystal crystal);
    Snapshot save() const;
    void restore(const Snapshot& snapshot);

    HookResult beforeInstruction(avr::CpuPosition now) override;
    HookResult beforeWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value,
                           avr::Taint taint) override;
    HookResult beforeReturn(avr::CpuPosition now) override;
    HookResult beforeInterrupt(avr::CpuPosition now, avr::Vector vector) override;
    HookResult beforePush(avr::CpuPosition now) override;
    HookResult beforeRegisterFileAccess(avr::CpuPosition now, unsigned address) override;
    void afterWatchdogReset() override;

    void onCpuEvent(const avr::CpuEvent& cpuEvent);
    /// Call this when PD1 has changed. `time` is its first change since the last call.
    void onSent(Instant time, const Emulator& emulator);
    void awaitDisplay(Instant ready) { checkers_->silence.awaitDisplay(ready); }
    void noteTransmitter() { checkers_->silence.noteTransmitter(); }
    bool lacksTransmitter() const { return checkers_->silence.lacksTransmitter(); }
    /// Call this before the display gets a character. Returns whether the display may give its own advice.
    Advice onCharacter(UartChar character);
    /// Call this when the alarm clock has got a frame.
    void onFrame(Instant now, const Face& face, bool hasChanged) {
        checkers_->clock.onFrame(now, face, hasChanged);
    }
    bool isMismatched() const { return checkers_->lineMismatch.isMismatched(); }
    void onSwitch(Button button, avr::PinSet pin, bool down, std::span<const Duration> bounces, Instant now);
    /// Whether the program has read the pin since its switch last moved, or would be interrupted by it.
    bool hasRead(avr::PinSet pin) const {
        return avr::hasAny(checkers_->switches.recentlyPolledPins() | awaitedPins(), pin);
    }
    avr::PinSet polledPins() const { return checkers_->switches.polledPins(); }
    avr::PinSet awaitedPins() const { return checkers_->switches.awaitedPins(); }

    /// `Instant::max()` if no checker has asked for a call.
    Instant nextCheck() const;
    void check(Instant now);
    const Symbolizer& symbolizer() const { return symbolizer_; }
    MistakeLog& mistakes() { return checkers_->context.mistakes; }

private:
    /// All the state that the reset button clears.
    struct Checkers {
        explicit Checkers(Diagnostics& diagnostics)
            : context(diagnostics.chip_, diagnostics, diagnostics.symbolizer_, diagnostics.code_,
                      diagnostics.crystal_),
              crystal(context, diagnostics.statedHz_) {}

        CheckContext context;
        CrystalChecker crystal;
        SilenceChecker silence{context};
        WrongChipChecker wrongChip{context};
        UninitialisedChecker uninitialised{context};
        InterruptChecker interrupts{context};
        HandlerChecker handlers{context};
        WriteChecker writes{context};
        DriftChecker drift{context};
        UnreadSwitchChecker switches{context};
        BounceChecker bounces{context};
        LineMismatchChecker lineMismatch{context, crystal};
        MissingReturnChecker returns{context};
        SlowHandlerChecker slowHandlers{context};
        RegisterRaceChecker registerRaces{context};
        TornReadChecker tornReads{context};
        VolatileChecker volatiles{context};
        StackOverflowChecker stack{context};
        FlashAddressChecker flashAddresses{context};
        ClockChecker clock{context, crystal};
        /// A second or more after an interrupt or a change to one, some checkers look at where the program
        /// is.
        Instant positionCheckDue = Instant::max();
    };

    void onUse(avr::CpuPosition now, TaintedUse use, avr::Io target = {});
    void onMarked(avr::CpuPosition now);
    void schedulePositionCheck(avr::Cycle now);
    void checkPosition(Instant now);
    HookResult conclude();

    const avr::Chip& chip_;
    Symbolizer symbolizer_;
    CodeMap code_;
    std::optional<std::int64_t> statedHz_;
    Crystal crystal_;
    avr::Addresses branches_; // The instructions that can have a BranchRecord.
    // It always stays at the same address, because the checkers in a snapshot refer to the context in it.
    std::optional<Checkers> checkers_;
};

} // namespace serialglow
