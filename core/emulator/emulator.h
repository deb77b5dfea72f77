#pragma once

#include "core/emulator/action.h"
#include "core/emulator/display.h"
#include "core/emulator/line_faults.h"
#include "core/emulator/settings.h"
#include "core/emulator/slow_sender_filter.h"

#include <memory>
#include <vector>

namespace serialglow {

/// A byte for the host, as it leaves the faults on the line.
struct Reply {
    bool isLost() const { return mark == FaultMark::Lost; }

    std::uint8_t byte = 0;
    LazyMessage meaning;
    FaultMark mark = FaultMark::None;
};

/// One thing that happened to a display, with all its effects. If it has neither a character nor an action,
/// the cause was the first power-on, a fault or the passing of time.
///
/// A byte that meets a fault makes several events. The first has it as `intercepted`. Each character that the
/// display then gets has an event with a `mark`.
struct DisplayEvent {
    /// Whether a new display was installed, so that a new run begins. A power cycle does not count.
    bool startsRun() const { return poweredOn && action == nullptr && mark == FaultMark::None; }
    /// The character as its sender gave it. A replay gives these again, and the faults then do the rest.
    std::optional<UartChar> input() const { return mark == FaultMark::None ? character : intercepted; }

    Instant at;
    std::optional<UartChar> character; ///< What the display got.
    std::optional<UartChar> intercepted;
    FaultMark mark = FaultMark::None;
    std::vector<Fault> faults; ///< The aimed faults that have just taken place.
    const Action* action = nullptr;
    Sender sender = Sender::Other;
    bool poweredOn = false;
    bool isReplay = false; ///< The user has rewound, and the listeners have had this event before.

    LazyMessage meaning;
    std::optional<FacePosition> place;
    BitLayout bitLayout;
    bool beginsCommand = false;
    bool endsCommand = false;
    std::vector<Warning> warnings;
    std::vector<Reply> replies;
    bool redrawn = false; ///< The display has drawn its face, which may be the same as before.
    bool faceChanged = false;
    std::shared_ptr<const Face> face;
    std::shared_ptr<const Settings> settings;
};

/// The levels that a logic analyser on the board sees from `at` on.
struct PinLevels {
    Instant at;
    std::uint32_t pins = 0; ///< From PA0 in bit 0 to PD7 in bit 31.
    bool toDisplay = true;
};

class Listener {
public:
    virtual ~Listener() = default;
    /// This function must not call the emulator.
    virtual void onDisplayEvent(const DisplayEvent& event) = 0;
    /// Called before `onDisplayEvent` and before the face is built, so that a host gets its replies without
    /// delay.
    virtual void onReplies(const DisplayEvent& /*event*/) {}
    /// Repeats are not display events, so they are not recorded.
    virtual void onRepeats(Instant /*at*/, const Repeats& /*repeats*/) {}
    /// Time has jumped. `present` has the new time and the face at that time.
    virtual void onJump(const DisplayEvent& /*present*/) {}
    /// The user gave a new input in the past. The events after `at` will not happen now.
    virtual void onFork(Instant /*at*/) {}
    /// Recording the pins slows a board down, so it does that only if a listener asks. The result must never
    /// change.
    virtual bool wantsPins() const { return false; }
    /// Not called during a replay.
    virtual void onPins(const PinLevels& /*levels*/) {}
};

/// A display with its settings and the present time. It tells its listeners about every event.
class Emulator final : private DisplayOutput {
public:
    /// Everything that is needed to return to a moment.
    struct Snapshot {
        std::unique_ptr<const Display> display;
        Instant at;
        std::shared_ptr<const Settings> settings;
        LineFaults faults;
        std::uint16_t recentFramingErrors = 0;
        SlowSenderFilter slowSender;
    };

    /// Allows rewinding while this object exists. Only `soleListener` receives events meanwhile. The other
    /// listeners get `onJump` at the end.
    class RewindScope {
    public:
        RewindScope(Emulator& emulator, Listener& soleListener);
        ~RewindScope();
        RewindScope(const RewindScope&) = delete;
        RewindScope& operator=(const RewindScope&) = delete;

    private:
        Emulator& emulator_;
        std::vector<Listener*> others_;
    };

    /// Everything that happens while this object exists is undone at its end. Only `listeners` receive events
    /// meanwhile, and the others notice nothing.
    class LookAheadScope {
    public:
        LookAheadScope(Emulator& emulator, std::vector<Listener*> listeners);
        ~LookAheadScope();
        LookAheadScope(const LookAheadScope&) = delete;
        LookAheadScope& operator=(const LookAheadScope&) = delete;

    private:
        Emulator& emulator_;
        Snapshot present_;
        std::shared_ptr<const Face> face_;
        std::optional<Instant> furthestTime_;
        std::vector<Listener*> others_;
    };

    void addListener(Listener& listener);
    void removeListener(Listener& listener);

    /// Makes a new display and powers it on. Call this before any of the functions below.
    void install(const Settings& settings);

    /// Advances in one step, whereas a Timeline stops at each change. Does nothing for a time in the past.
    void advanceTo(Instant time);
    void receive(UartChar character, Sender sender = Sender::Other, Advice advice = Advice::AtOnce);
    /// Reports the warnings that are waiting because of `Advice::MayWait`, unless the rate is now known to be
    /// wrong.
    void releaseWarnings();
    /// Forgets what the bytes have shown about the sender's rate, so that a wrong rate is reported again.
    void recheckRate();
    /// Throws InputError for a bad setting, or for too many faults.
    void perform(const Action& action, Sender sender = Sender::Other);
    void noteRepeats(const Repeats& repeats);
    bool wantsPins() const;
    void notePins(const PinLevels& levels);

    Snapshot save() const;
    /// Call this only inside a RewindScope or a LookAheadScope.
    void restore(const Snapshot& snapshot);
    /// Replays an input that was given at this time before. Any other input from outside discards the future.
    void repeat(const std::variant<UartChar, Action>& input);
    /// Discards what had happened after the present time, before the user rewound.
    void discardFuture();
    /// The latest time that the run has ever reached.
    Instant furthestTime() const { return std::max(now(), furthestTime_.value_or(now())); }
    bool isInPast() const { return now() < furthestTime(); }

    Instant now() const { return event_.at; }
    const Face& face() const { return *event_.face; }
    const Settings& settings() const { return *event_.settings; }
    const LineFormat& line() const { return line_; }
    const Display& display() const { return *display_; }
    const LineFaults& faults() const { return faults_; }
    const SlowSenderFilter& slowSender() const { return slowSender_; }

private:
    void explain(const LazyMessage& meaning, std::optional<FacePosition> place) override;
    void explainBits(const BitLayout& bitLayout) override { event_.bitLayout = bitLayout; }
    void warn(const WarningKind& kind, const LazyMessage& message) override;
    void reply(std::uint8_t byte, const LazyMessage& meaning) override;
    void redraw() override { event_.redrawn = true; }

    using Passage = LineFaults::Passage;

    void advanceDisplay(Instant time);
    void sendToDisplay(UartChar character, Sender sender, Advice advice = Advice::AtOnce);
    void arriveAtDisplay(const Passage& passage);
    void sendToHost(Passage passage);
    void arriveAtHost(const Passage& passage);
    void inject(const Bytes& bytes);
    void receiveCharacter(UartChar character, Sender sender, Advice advice = Advice::AtOnce);
    void takeAction(const Action& action, Sender sender);
    void adopt(const Settings& settings);
    void powerOn();
    void withdrawWarning(const WarningKind& kind);
    void noticeFramingRun(LineError error);
    void publish();

    std::unique_ptr<Display> display_;
    std::vector<Listener*> listeners_;
    DisplayEvent event_; // It is reused, so that handling a byte allocates no memory.
    LineFormat line_;
    std::optional<Instant> furthestTime_; // Empty until time has jumped.
    LineFaults faults_;
    std::uint16_t recentFramingErrors_ = 0; // A bit for each of the last 16 characters.
    SlowSenderFilter slowSender_;
};

} // namespace serialglow
