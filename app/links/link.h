#pragma once

#include "app/links/port_choice.h"
#include "app/session/notice.h"
#include "core/board/buttons.h"
#include "core/board/fate.h"
#include "core/timeline.h"

#include <QString>

#include <functional>
#include <memory>

namespace serialglow {

struct MachineView;

struct LinkStatus {
    enum class State : std::uint8_t {
        None,
        Waiting, ///< Open, with no host.
        Connected,
        Lost, ///< The device went away.
    };

    State state = State::None;
    QString address;                ///< What a host opens.
    QString detail;                 ///< Why it was lost.
    std::vector<std::uint8_t> leds; ///< Those of the far end, if it has any: how bright each is, in percent.
    QString remark{};               ///< Worth knowing for as long as it holds, such as that a build is old.
    bool isMismatched =
        false; ///< The far end last sent at a rate or in a format that the display cannot read.
    std::uint8_t switchesDown = 0; ///< A bit for each of the far end's.
    Fate fate = Fate::Runs;
    std::shared_ptr<const MachineView> machine{}; ///< The inside of a simulation, while somebody looks at it.
    QString debugAddress{};                       ///< Where a debugger can connect.

    bool operator==(const LinkStatus&) const = default;
};

/// What a link may ask of the session that it serves.
class LinkOwner {
public:
    virtual ~LinkOwner() = default;

    virtual Emulator& emulator() = 0;
    /// Brings the emulator up to the present. Comes before anything that an outside event causes.
    virtual void catchUp() = 0;
    /// The same for what comes from a port, which may have waited there since before a deadline of the
    /// scenario. Time then stops `margin` short of that deadline.
    virtual void catchUpForInput(Duration margin) = 0;
    /// Whether this process has been kept from running, well past a deadline of the scenario.
    virtual bool isHeldUp() const = 0;
    /// A host has come or is sending: a demo makes way for it.
    virtual void yieldToHost() = 0;
    /// False while a demo has the display.
    virtual bool servesHost() const = 0;
    virtual void afterSymbol() = 0;
    /// The far end has started afresh by itself. A display left in mid-frame would put it out of step.
    virtual void followRestart() = 0;
    /// Sends the replies and sets the timer. Comes after anything that an outside event caused.
    virtual void settle() = 0;
    virtual void notice(const Notice& notice) = 0;
    /// For a simulation that is no longer halted. Its first `headStart` does not wait for the wall clock.
    virtual void runOn(Duration headStart) = 0;
    /// Time is about to jump, and a scenario cannot follow.
    virtual void endScenario() = 0;
};

/// What is at the far end of a link.
enum class FarEnd : std::uint8_t {
    Program,    ///< One that opens the link when it likes.
    Cable,      ///< Hardware, through an adapter that holds bytes back.
    Simulation, ///< It lives in the emulator's time, which can then be paused and sped up.
};

/// A far end that a scenario can operate.
class Bench : public BoardControls {
public:
    /// As new, for a display that is about to power on. Says whether its switches hang on loose wires.
    virtual bool powerOn(const Settings& display, bool crossesWires) = 0;
    /// As in Runner::Hooks.
    virtual ProgramActivity probeProgram() const = 0;
};

/// The way between a host and the emulator. It hears of replies as a listener.
class Link : public Actor, public Listener {
public:
    virtual FarEnd farEnd() const = 0;
    virtual LinkStatus status() const = 0;
    /// Hands over what has gathered, such as the replies.
    virtual void flush() {}
    /// Gives the emulator what the host has sent and the event loop has not reported yet.
    virtual void readWaiting() {}
    /// The run is about to end, and its listeners hear no more after this.
    virtual void finish() {}
    /// Starts the far end from the beginning, if that is in our hands.
    virtual void restart() {}
    /// False if it cannot be done at this moment; the owner is then made to catch up soon. Throws LinkError.
    virtual bool setPlugged(bool /*plugged*/) { throw LinkError("there is no port to unplug"); }
    /// Whether bytes that the host has sent are still on their way.
    virtual bool isBusy() const { return false; }
    /// Whether a simulation has stopped time, as at a breakpoint.
    virtual bool isHalted() const { return false; }
    /// The user stops time, or lets it run. Throws InputError if that is for somebody else to say.
    virtual void setHalted(bool /*halted*/) {}
    virtual Bench* bench() { return nullptr; }
    /// When the session should wake, given the timeline's next stop and the speed of its time.
    virtual std::optional<Instant> nextWake(std::optional<Instant> nextStop, double /*speed*/) const {
        return nextStop;
    }
};

/// Gives null for no link. Throws LinkError, or InputError for a bad file.
using LinkOpener = std::function<std::unique_ptr<Link>(LinkOwner&)>;

} // namespace serialglow
