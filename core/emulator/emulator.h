#pragma once

#include "core/emulator/action.h"
#include "core/emulator/display.h"
#include "core/emulator/settings.h"

#include <memory>
#include <vector>

namespace serialglow {

struct Reply {
    std::uint8_t byte = 0;
    LazyMessage meaning;
    bool lost = false; ///< A `drop-reply` fault keeps it from the host.
};

/// One thing that happened to a display, and all that came of it. With neither a symbol nor an action,
/// the cause was the first power-on or the passing of time.
struct DisplayEvent {
    /// A display was installed, which is more than a power cycle: another run begins.
    bool startsRun() const { return poweredOn && action == nullptr; }

    Instant at;
    std::optional<UartChar> character;
    const Action* action = nullptr;
    Sender sender = Sender::Other;
    bool poweredOn = false;
    bool isReplay = false; ///< Time has gone back, and the listeners have heard this step before.

    LazyMessage meaning;
    std::optional<FacePosition> place;
    BitLayout bitLayout;
    bool beginsCommand = false;
    bool endsCommand = false;
    std::vector<Warning> warnings;
    std::vector<Reply> replies;
    bool redrawn = false; ///< The display has shown something, if only the same again.
    bool faceChanged = false;
    std::shared_ptr<const Face> face;
    std::shared_ptr<const Settings> settings;
};

/// What a logic analyser on a board sees from `at` on.
struct PinLevels {
    Instant at;
    std::uint32_t pins = 0; ///< From PA0 in bit 0 to PD7 in bit 31.
    bool toDisplay = true;
};

class Listener {
public:
    virtual ~Listener() = default;
    /// Must not call back into the emulator.
    virtual void onDisplayEvent(const DisplayEvent& event) = 0;
    /// Comes before `onDisplayEvent` and before the face is built, for the listener that a host is waiting
    /// on.
    virtual void onReplies(const DisplayEvent& /*event*/) {}
    /// No step of the display's, and so in no recording.
    virtual void onRepeats(Instant /*at*/, const Repeats& /*repeats*/) {}
    /// Time has jumped, to the moment and the face of `present`.
    virtual void onJump(const DisplayEvent& /*present*/) {}
    /// Something new was done in the past. What was heard of the time after `at` will not happen now.
    virtual void onFork(Instant /*at*/) {}
    /// Following the pins slows a board, so it does that only if asked. The answer must not change.
    virtual bool wantsPins() const { return false; }
    /// Not in a replay.
    virtual void onPins(const PinLevels& /*levels*/) {}
};

/// A display with its settings and the present time. It tells its listeners of every step.
class Emulator final : private DisplayOutput {
public:
    /// All that it takes to come back to a moment.
    struct Snapshot {
        std::unique_ptr<const Display> display;
        Instant at;
        std::shared_ptr<const Settings> settings;
        int repliesToDrop = 0;
        std::uint16_t recentFramingErrors = 0;
    };

    /// While one lasts, time may go back, and only `soleListener` listens. The others then hear of a jump.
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

    void addListener(Listener& listener);
    void removeListener(Listener& listener);

    /// Puts a new display on the line and powers it on. Comes before any call below.
    void install(const Settings& settings);

    /// In one jump; a Timeline stops at each change on the way. An earlier time does nothing.
    void advanceTo(Instant time);
    void receive(UartChar character, Sender sender = Sender::Other);
    /// Throws InputError for a bad setting.
    void perform(const Action& action, Sender sender = Sender::Other);
    void noteRepeats(const Repeats& repeats);
    bool wantsPins() const;
    void notePins(const PinLevels& levels);

    Snapshot save() const;
    /// Only during an RewindScope.
    void restore(const Snapshot& snapshot);
    /// Gives again what was given at this time before. Any other byte or action from outside leaves the past.
    void repeat(const std::variant<UartChar, Action>& input);
    /// Gives up what was to come after the present.
    void discardFuture();
    /// The furthest that time has got.
    Instant furthestTime() const { return std::max(now(), furthestTime_.value_or(now())); }
    bool isInPast() const { return now() < furthestTime(); }

    Instant now() const { return event_.at; }
    const Face& face() const { return *event_.face; }
    const Settings& settings() const { return *event_.settings; }
    const LineFormat& line() const { return line_; }
    const Display& display() const { return *display_; }

private:
    void explain(const LazyMessage& meaning, std::optional<FacePosition> place) override;
    void explainBits(const BitLayout& bitLayout) override { event_.bitLayout = bitLayout; }
    void warn(const WarningKind& kind, const LazyMessage& message) override;
    void reply(std::uint8_t byte, const LazyMessage& meaning) override;
    void redraw() override { event_.redrawn = true; }

    void receiveCharacter(UartChar character, Sender sender);
    void takeAction(const Action& action, Sender sender);
    void adopt(const Settings& settings);
    void powerOn();
    void withdrawWarning(const WarningKind& kind);
    void noticeFramingRun(LineError error);
    void publish();

    std::unique_ptr<Display> display_;
    std::vector<Listener*> listeners_;
    DisplayEvent event_; // Reused, so that a byte allocates nothing.
    LineFormat line_;
    std::optional<Instant> furthestTime_; // Once time has jumped.
    int repliesToDrop_ = 0;
    std::uint16_t recentFramingErrors_ = 0; // A bit for each of the last 16 characters.
};

} // namespace serialglow
