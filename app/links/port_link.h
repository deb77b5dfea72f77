#pragma once

#include "app/links/cable.h"
#include "core/emulator/wire.h"

#include <functional>
#include <memory>

namespace serialglow {

/// Connects a port to the emulator. Bytes pass at once, or with --real-wire with the timing and sampling of a
/// wire.
class PortLink final : public Link, private PortClient {
public:
    using Opener = std::function<std::unique_ptr<Port>(PortClient&)>;

    PortLink(LinkOwner& owner, const Opener& open, LinkOptions options);

    /// True for real hardware behind an adapter, and false for a port that a program opens.
    bool isCable() const { return cable_ != nullptr; }
    LinkStatus status() const override;
    void flush() override;
    /// Gives the emulator the bytes that have arrived, without waiting for the event loop to report them.
    void readWaiting();
    /// Returns false if that is not possible at this moment. The owner then runs again soon, and can retry.
    /// Throws LinkError.
    bool setPlugged(bool plugged);
    /// Starts a search for the board's rate. Does nothing unless this is a cable.
    void findBaud();
    /// Forgets what is known about the host's rate, so that a wrong one is reported again.
    void recheckRate();
    /// Whether bytes from the host are still on the simulated wire.
    bool isBusy() const { return toDisplay_.nextArrival(displayFormat()).has_value(); }
    std::optional<Instant> nextDue() const override;
    void act() override;
    void onDisplayEvent(const DisplayEvent& event) override;
    void onReplies(const DisplayEvent& event) override;

private:
    std::size_t room() const override;
    void deliver(std::span<const UartChar> characters, std::optional<HostLine> host) override;
    void portChanged() override;
    void otherReaderChanged() override;
    void hostIsSettingUp() override;
    void discardReplies() override;
    void warn(LinkWarning warning) override;
    void awaitIdleLine() override;
    Duration timeToTake(std::int64_t count) const override;

    void followHost();
    void updateHandshake();
    void noteHostLine(std::optional<HostLine> host);
    LineFormat hostFormat() const;
    LineFormat displayFormat() const;
    void powerOnNow();
    void soon(std::function<void()> work);
    void writeReplies();

    LinkOwner& owner_;
    Emulator& emulator_;
    LinkOptions options_;
    LineFormat line_;
    bool followsHostRate_ = false;
    std::optional<HostLine> host_;
    bool hostChecked_ = false;
    bool isMismatched_ = false;
    std::optional<bool> handshake_;
    std::optional<Instant> powerOnAt_;
    std::vector<LinkWarning> warnings_;
    Instant lineIdleFrom_; // When a real line would have carried the host's bytes so far.
    bool isIdleLineAwaited_ = false;
    bool wasFull_ = false;
    Wire toDisplay_;
    Wire toHost_;
    ReplyQueue replyQueue_;
    Bytes replies_;
    // The replies to characters that were read together go out in one write, after the last of them.
    bool atLastCharacter_ = false;
    // A call from the port is in progress, so the port must not be unplugged.
    bool isInsidePort_ = false;
    int opening_ = 0;
    // It calls functions that use the members above.
    std::unique_ptr<Port> port_;
    std::unique_ptr<Cable> cable_; // Null unless the port is a real one.
};

} // namespace serialglow
