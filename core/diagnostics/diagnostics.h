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
class Inspector final : public avr::Observer {
    struct Watch;

public:
    /// It fits only the inspector that made it, as its watchers refer to that one's scene.
    struct Snapshot {
        std::size_t bytes() const;

        avr::SavedTraces traces;
        std::shared_ptr<const Watch> watch;
    };

    /// At power-on.
    Inspector(const avr::Chip& chip, DebugInfo debug, Crystal crystal);

    /// After the reset button, everything is reported afresh.
    void restart(Crystal crystal);
    Snapshot save() const;
    void restore(const Snapshot& snapshot);

    Concern beforeInstruction(avr::Moment now) override;
    Concern beforeWrite(avr::Moment now, avr::Io address, std::uint8_t value, avr::Mark mark) override;
    Concern beforeReturn(avr::Moment now) override;
    Concern beforeInterrupt(avr::Moment now, avr::Vector vector) override;
    void afterWatchdogReset() override;

    void onIncident(const avr::Incident& incident);
    /// PD1 has moved, at `time` for the first time since the last call.
    void onSent(Instant time, const Emulator& emulator);
    void awaitDisplay(Instant ready) { watch_->silence.awaitDisplay(ready); }
    void noteTransmitter() { watch_->silence.noteTransmitter(); }
    bool hasTransmitter() const { return watch_->silence.hasTransmitter(); }
    bool isMismatched() const { return watch_->lineMismatch.isMismatched(); }
    void onSwitch(Button button, avr::PinSet pin, bool down, bool bounces, Instant now);
    avr::PinSet polledPins() const { return watch_->switches.polledPins(); }
    avr::PinSet awaitedPins() const { return watch_->switches.awaitedPins(); }

    std::optional<Instant> nextCheck() const;
    void check(Instant now);
    const Listing& listing() const { return listing_; }
    Findings& findings() { return watch_->scene.findings; }

private:
    /// All that starts afresh at the reset button.
    struct Watch {
        explicit Watch(Inspector& inspector)
            : scene(inspector.chip_, inspector, inspector.listing_, inspector.crystal_) {}

        Scene scene;
        SilenceWatcher silence{scene};
        WrongChipWatcher wrongChip{scene};
        UnwrittenWatcher unwritten{scene};
        InterruptWatcher interrupts{scene};
        HandlerWatcher handlers{scene};
        WriteWatcher writes{scene};
        DriftWatcher drift{scene};
        UnreadSwitchWatcher switches{scene};
        BounceWatcher bounces{scene};
        LineMismatchWatcher lineMismatch{scene};
    };

    void onUse(avr::Moment now, MarkedUse use, avr::Io target = {});
    Concern conclude();

    const avr::Chip& chip_;
    Listing listing_;
    Crystal crystal_;
    avr::Addresses transfers_; // The instructions that can leave a trace.
    // Always in the same place, where the watchers of a snapshot look for their scene.
    std::optional<Watch> watch_;
};

} // namespace serialglow
