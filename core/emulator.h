#pragma once

#include "core/action.h"
#include "core/display.h"
#include "core/settings.h"

#include <memory>
#include <vector>

namespace serialglow {

struct Reply {
    std::uint8_t byte = 0;
    Phrase meaning;
    bool lost = false; ///< A `drop-reply` fault keeps it from the host.
};

/// One thing that happened to a display, and all that came of it. With neither a symbol nor an action,
/// the cause was the first power-on or the passing of time.
struct Step {
    Instant at;
    std::optional<Symbol> symbol;
    const Action* action = nullptr;
    Sender sender = Sender::Other;
    bool poweredOn = false;

    Phrase meaning;
    std::optional<Place> place;
    Anatomy anatomy;
    bool beginsCommand = false;
    bool endsCommand = false;
    std::vector<Warning> warnings;
    std::vector<Reply> replies;
    bool faceChanged = false;
    std::shared_ptr<const Face> face;
    std::shared_ptr<const Settings> settings;
};

class Listener {
public:
    virtual ~Listener() = default;
    /// Must not call back into the emulator.
    virtual void onStep(const Step& step) = 0;
    /// Comes before `onStep` and before the face is built, for the listener that a host is waiting on.
    virtual void onReplies(const Step& /*step*/) {}
    /// No step of the display's, and so in no recording.
    virtual void onRepeats(Instant /*at*/, const Repeats& /*repeats*/) {}
};

/// A display with its settings and the present time. It tells its listeners of every step.
class Emulator final : private Output {
public:
    void addListener(Listener& listener);
    void removeListener(Listener& listener);

    /// Puts a new display on the line and powers it on. Comes before any call below.
    void install(const Settings& settings);

    /// In one jump; a Timeline stops at each change on the way. Time never runs backwards.
    void advanceTo(Instant time);
    void receive(Symbol symbol, Sender sender = Sender::Other);
    /// Throws InputError for a bad setting.
    void perform(const Action& action, Sender sender = Sender::Other);
    void noteRepeats(const Repeats& repeats);

    Instant now() const { return step_.at; }
    const Face& face() const { return *step_.face; }
    const Settings& settings() const { return *step_.settings; }
    const LineFormat& line() const { return line_; }
    const Display& display() const { return *display_; }

private:
    void explain(const Phrase& meaning, std::optional<Place> place) override;
    void dissect(const Anatomy& anatomy) override { step_.anatomy = anatomy; }
    void warn(const WarningKind& kind, const Phrase& message) override;
    void reply(std::uint8_t byte, const Phrase& meaning) override;
    void redraw() override { redraw_ = true; }

    void adopt(const Settings& settings);
    void powerOn();
    void withdrawWarning(const WarningKind& kind);
    void noticeFramingRun(LineError error);
    void publish();

    std::unique_ptr<Display> display_;
    std::vector<Listener*> listeners_;
    Step step_; // Reused, so that a byte allocates nothing.
    LineFormat line_;
    bool redraw_ = false;
    int repliesToDrop_ = 0;
    std::uint16_t recentFramingErrors_ = 0; // A bit for each of the last 16 characters.
};

} // namespace serialglow
