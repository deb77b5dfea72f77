#pragma once

#include "app/links/link_choice.h"
#include "core/timeline.h"

#include <QString>

namespace serialglow {

struct LinkStatus {
    enum class State : std::uint8_t {
        None,
        Waiting, ///< Open, with no host.
        Connected,
        Lost, ///< The device or the simulator went away.
    };

    State state = State::None;
    QString address; ///< What a host opens.
    QString detail;  ///< Why it was lost.

    bool operator==(const LinkStatus&) const = default;
};

/// What a link may ask of the session that it serves.
class LinkOwner {
public:
    virtual ~LinkOwner() = default;

    virtual Emulator& emulator() = 0;
    /// Brings the emulator up to the present. Comes before anything that an outside event causes.
    virtual void catchUp() = 0;
    /// A host has come or is sending: a demo makes way for it.
    virtual void yieldToHost() = 0;
    /// False while a demo has the display.
    virtual bool servesHost() const = 0;
    virtual void afterSymbol() = 0;
    /// Sends the replies and sets the timer. Comes after anything that an outside event caused.
    virtual void settle() = 0;
    virtual void notice(const QString& text) = 0;
};

/// The way between a host and the emulator. It hears of replies as a listener.
class Link : public Actor, public Listener {
public:
    virtual LinkStatus status() const = 0;
    /// Hands over the replies that have gathered.
    virtual void flush() {}
    /// The link has work at least this often even when nothing is due.
    virtual std::optional<Duration> heartbeat() const { return std::nullopt; }
};

} // namespace serialglow
