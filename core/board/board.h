#pragma once

#include "core/avr/chip.h"
#include "core/avr/cpu/traps.h"
#include "core/avr/crystal.h"
#include "core/avr/idle_skip/idle_skipper.h"
#include "core/board/led_meter.h"
#include "core/board/poke.h"
#include "core/board/run_state.h"
#include "core/board/switches.h"
#include "core/diagnostics/diagnostics.h"
#include "core/emulator/board_setup.h"
#include "core/emulator/timeline.h"
#include "core/emulator/wire.h"
#include "core/firmware/program.h"

namespace serialglow {

/// An STK500 board that runs a program and is wired to the emulator. It powers on at the emulator's present
/// time. Add it to the timeline as an actor, and to the emulator as a listener.
///
/// The chip never runs past a moment at which the display might reply, so each gets the other's bytes on
/// time.
class Board final : public Actor, public Listener, public BoardControls {
public:
    /// A snapshot can be restored only to the board that made it, and only until `resetAndClearWires`.
    struct Snapshot {
        std::size_t bytes() const;

        avr::Chip chip;
        Switches switches;
        RunState runState;
        Wire toDisplay;
        std::optional<Instant> nextArrival;
        ReplyQueue replyQueue;
        Diagnostics::Snapshot diagnostics;
        std::vector<TimedWarning> warnings;
    };

    /// If `wiring` is given, it replaces the wiring in `setup`. Use it for switches that were searched for.
    Board(const Program& program, const BoardSetup& setup, Emulator& emulator,
          const std::optional<SwitchPins>& wiring = {});

    void press(Button button, bool down) override;
    void pressReset() override;
    std::uint8_t litLeds() const override;
    void watchLeds(bool watched) override { watchesLeds_ = watched; }
    bool hasRead(Button button) const override { return diagnostics_->hasRead(switches_.pinOf(button)); }
    void lookAhead(Listener& listener, const Trial& trial) override;
    bool drivesLeds() const { return avr::hasAny(chip_.peripherals().ports.direction, avr::pinsOfPort(1)); }
    /// Resets the chip and drops the characters on both wires. Use it when the display restarts too. The
    /// board may have been off the timeline before this call.
    void resetAndClearWires();
    void setWiring(const SwitchPins& wiring);

    Snapshot save() const;
    void restore(const Snapshot& snapshot);
    void poke(const Poke& change);
    /// Null removes the traps. While a trap stops the chip, the emulator's time stops too.
    void setTraps(avr::Traps* traps) { traps_ = traps; }
    bool isHeld() const { return traps_ != nullptr && traps_->holds(); }
    /// When a warning stops the emulator's time, the chip may already be further ahead. This recreates that
    /// state during a replay.
    void runAheadTo(avr::Cycle cycle);
    /// The number of cycles that were really executed, and not skipped or slept through. It never decreases,
    /// even after a rewind.
    avr::Cycle executedCycles() const { return cyclesRun_ - skipper_.skipped(); }

    const avr::Chip& chip() const { return chip_; }
    const Crystal& crystal() const { return crystal_; }
    const avr::ShadowMemory& shadow() const { return diagnostics_->shadow; }
    const Symbolizer& symbolizer() const { return diagnostics_->symbolizer(); }
    std::vector<Button> buttonsDown() const { return switches_.allDown(); }
    RunState runState() const;
    bool isDown(Button button) const { return switches_.isDown(button); }
    /// Whether the last byte was sent at a rate or in a format that the display cannot read.
    bool isMismatched() const { return diagnostics_->isMismatched(); }
    avr::PinSet polledPins() const { return diagnostics_->polledPins(); }
    avr::PinSet awaitedPins() const { return diagnostics_->awaitedPins(); }
    bool lacksTransmitter() const { return diagnostics_->lacksTransmitter(); }
    /// Tells the emulator how often each mistake has occurred again since it was last reported.
    void reportRepeats();
    /// Call this after a rewind, to discard the repeats that the replay counted twice.
    void forgetRepeats();
    bool hasRepeats() const { return diagnostics_->mistakes().hasRepeats(); }
    const LedLevels& readLeds() { return leds_.read(chip_.peripherals().portBLowTimes, chip_.cycle()); }
    /// The LEDs at this instant, without averaging over time.
    const LedLevels& readLedsInstantly() {
        return leds_.restart(chip_.peripherals().portBLowTimes, litLeds(), chip_.cycle());
    }
    /// The board is known not to change by itself before this time. It may be the present time.
    Instant idleUntil() const;

    std::optional<Instant> nextDue() const override { return earliest(nextDueOrMax()); }
    Instant runTowards(Instant limit) override;
    void act() override;
    void onDisplayEvent(const DisplayEvent& event) override;
    // The display can send a prompt at any change.
    bool watchesDisplay() const override { return true; }

private:
    Instant nextDueOrMax() const;
    void applySwitches();
    void runChip(avr::Cycle target, avr::Traps* traps);
    void collectFromChip();
    void collectMistakes();
    void raiseBuildWarnings();
    Instant whenReceiverComesOn() const;
    void sendToChip(std::uint8_t byte, Instant start);

    Emulator& emulator_;
    Crystal crystal_;
    Switches switches_;
    avr::Chip chip_;
    avr::IdleSkipper skipper_;
    avr::Traps* traps_ = nullptr;
    avr::PinLog pins_;
    avr::Cycle cyclesRun_ = 0;
    avr::Cycle idleUntil_ = 0;
    LedMeter leds_;
    bool watchesLeds_ = false;
    RunState runState_ = RunState::Runs;
    Wire toDisplay_;
    std::optional<Instant> nextArrival_;
    ReplyQueue replyQueue_;
    std::vector<Instant> replyEdges_;          // A member only to avoid allocations.
    std::unique_ptr<Diagnostics> diagnostics_; // On the heap, because it is too large for a stack.
    Instant nextCheck_ = Instant::max();
    std::vector<LinkWarning> buildWarnings_;
    std::vector<TimedWarning> warnings_; // Each is raised when the emulator reaches its time.
};

/// The kind of `program.warnings`.
const WarningKind& buildWarningOf(const Program& program);

} // namespace serialglow
