#pragma once

#include "core/avr/cpu/saved_traces.h"
#include "core/diagnostics/bounce_checker.h"
#include "core/diagnostics/drift_checker.h"
#include "core/diagnostics/handler_checker.h"
#include "core/diagnostics/interrupt_checker.h"
#include "core/diagnostics/line_mismatch_checker.h"
#include "core/diagnostics/silence_checker.h"
#include "core/diagnostics/uninitialised_checker.h"
#include "core/diagnostics/unread_switch_checker.h"
#include "core/diagnostics/write_checker.h"
#include "core/diagnostics/wrong_chip_checker.h"

namespace serialglow {

/// Looks for a program's mistakes: it observes the chip, and passes what happens to a watcher for each
/// family of them.
class Diagnostics final : public avr::Observer {
    struct Checkers;

public:
    /// It fits only the inspector that made it, as its watchers refer to that one's scene.
    struct Snapshot {
        std::size_t bytes() const;

        avr::SavedTraces traces;
        std::shared_ptr<const Checkers> checkers;
    };

    /// At power-on.
    Diagnostics(const avr::Chip& chip, DebugInfo debug, Crystal crystal);

    /// After the reset button, everything is reported afresh.
    void restart(Crystal crystal);
    Snapshot save() const;
    void restore(const Snapshot& snapshot);

    HookResult beforeInstruction(avr::CpuPosition now) override;
    HookResult beforeWrite(avr::CpuPosition now, avr::Io address, std::uint8_t value,
                           avr::Taint taint) override;
    HookResult beforeReturn(avr::CpuPosition now) override;
    HookResult beforeInterrupt(avr::CpuPosition now, avr::Vector vector) override;
    void afterWatchdogReset() override;

    void onCpuEvent(const avr::CpuEvent& cpuEvent);
    /// PD1 has moved, at `time` for the first time since the last call.
    void onSent(Instant time, const Emulator& emulator);
    void awaitDisplay(Instant ready) { checkers_->silence.awaitDisplay(ready); }
    void noteTransmitter() { checkers_->silence.noteTransmitter(); }
    bool hasTransmitter() const { return checkers_->silence.hasTransmitter(); }
    bool isMismatched() const { return checkers_->lineMismatch.isMismatched(); }
    void onSwitch(Button button, avr::PinSet pin, bool down, bool bounces, Instant now);
    avr::PinSet polledPins() const { return checkers_->switches.polledPins(); }
    avr::PinSet awaitedPins() const { return checkers_->switches.awaitedPins(); }

    std::optional<Instant> nextCheck() const;
    void check(Instant now);
    const Symbolizer& symbolizer() const { return symbolizer_; }
    MistakeLog& mistakes() { return checkers_->context.mistakes; }

private:
    /// All that starts afresh at the reset button.
    struct Checkers {
        explicit Checkers(Diagnostics& diagnostics)
            : context(diagnostics.chip_, diagnostics, diagnostics.symbolizer_, diagnostics.crystal_) {}

        CheckContext context;
        SilenceChecker silence{context};
        WrongChipChecker wrongChip{context};
        UninitialisedChecker uninitialised{context};
        InterruptChecker interrupts{context};
        HandlerChecker handlers{context};
        WriteChecker writes{context};
        DriftChecker drift{context};
        UnreadSwitchChecker switches{context};
        BounceChecker bounces{context};
        LineMismatchChecker lineMismatch{context};
    };

    void onUse(avr::CpuPosition now, TaintedUse use, avr::Io target = {});
    HookResult conclude();

    const avr::Chip& chip_;
    Symbolizer symbolizer_;
    Crystal crystal_;
    avr::Addresses branches_; // The instructions that can leave a trace.
    // Always in the same place, where the watchers of a snapshot look for their scene.
    std::optional<Checkers> checkers_;
};

} // namespace serialglow
