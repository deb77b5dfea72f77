#pragma once

#include "core/avr/chip.h"
#include "core/avr/cpu/traps.h"
#include "core/avr/crystal.h"
#include "core/avr/idle_skip/idle_skipper.h"
#include "core/board/board_setup.h"
#include "core/board/led_meter.h"
#include "core/board/poke.h"
#include "core/board/run_state.h"
#include "core/board/switches.h"
#include "core/diagnostics/diagnostics.h"
#include "core/emulator/timeline.h"
#include "core/emulator/wire.h"
#include "core/firmware/program.h"

namespace serialglow {

/// An STK500 with a program on it, wired to the emulator and on the same clock. It is powered on at the
/// emulator's present, and must be added as both actor and listener.
///
/// The chip never runs past a moment at which the display might answer, so each hears the other on time.
class Board final : public Actor, public Listener, public BoardControls {
public:
    /// It fits only the board that made it, until `resetAndClearWires`.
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

    /// `wiring` stands in for that of `setup`, where it has been looked for.
    Board(const Program& program, const BoardSetup& setup, Emulator& emulator,
          const std::optional<SwitchPins>& wiring = {});

    void press(Button button, bool down) override;
    void pressReset() override;
    std::uint8_t litLeds() const override;
    void watchLeds(bool watched) override { watchesLeds_ = watched; }
    bool drivesLeds() const { return avr::hasAny(chip_.peripherals().ports.direction, avr::pinsOfPort(1)); }
    /// For when the display starts afresh too: neither then hears the rest of what the other was saying.
    /// The board may have been off the timeline until now.
    void resetAndClearWires();
    void setWiring(const SwitchPins& wiring);

    Snapshot save() const;
    void restore(const Snapshot& snapshot);
    void poke(const Poke& change);
    /// Null for none. While they hold the chip, time gets no further than it has.
    void setTraps(avr::Traps* traps) { traps_ = traps; }
    bool isHeld() const { return traps_ != nullptr && traps_->holds(); }
    /// A warning can hold the emulator's time back while the chip is further. This makes that so again.
    void runAheadTo(avr::Cycle cycle);
    /// The cycles that took real work, as they were neither skipped nor slept through. It only ever grows.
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
    bool hasEnabledTransmitter() const { return diagnostics_->hasTransmitter(); }
    /// Tells the emulator how often each mistake has come again since it was raised, or since the last call.
    void reportRepeats();
    /// After a jump, whose way has counted again what was reported before.
    void forgetRepeats();
    bool hasRepeats() const { return diagnostics_->mistakes().hasRepeats(); }
    const LedLevels& readLeds() { return leds_.read(chip_.peripherals().portBLowTimes, chip_.cycle()); }
    /// As they are at this instant, not as an eye averages them.
    const LedLevels& readLedsInstantly() {
        return leds_.restart(chip_.peripherals().portBLowTimes, litLeds(), chip_.cycle());
    }
    /// Nothing on the board will change sooner by itself, as far as is known. It may be the present.
    Instant idleUntil() const;

    std::optional<Instant> nextDue() const override;
    Instant runTowards(Instant limit) override;
    void act() override;
    void onDisplayEvent(const DisplayEvent& event) override;
    bool watchesDisplay() const override { return true; } // A prompt can come at any change.

private:
    void applySwitches();
    void runChip(avr::Cycle target, avr::Traps* traps);
    void collectFromChip();
    void collectMistakes();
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
    std::vector<Instant> replyEdges_;          // Reused.
    std::unique_ptr<Diagnostics> diagnostics_; // Too large for a stack.
    std::optional<Instant> nextCheck_;
    std::vector<TimedWarning> warnings_; // Raised when the emulator's time gets there.
};

} // namespace serialglow
