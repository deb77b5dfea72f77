#pragma once

#include "app/links/link.h"
#include "app/links/port_choice.h"

#include <QObject>
#include <QVarLengthArray>

#include <span>

namespace serialglow {

/// The settings that the host has given its port. A pty shows the last two only for a host with the preloaded
/// library.
struct HostLine {
    double baud = 0;
    int stopBits = 1;
    std::optional<int> dataBits{};
    std::optional<Parity> parity{};

    bool operator==(const HostLine&) const = default;
};

class PortClient {
public:
    virtual ~PortClient() = default;
    /// How many characters the client can take now. At 0 the port stops reading until `resumeReading`.
    virtual std::size_t room() const = 0;
    virtual void deliver(std::span<const UartChar> characters, std::optional<HostLine> host) = 0;
    /// The port's status has changed.
    virtual void portChanged() = 0;
    /// `Port::otherReader` names a new program.
    virtual void otherReaderChanged() = 0;
    /// The host has set something on the port, so it may still be opening it.
    virtual void hostIsSettingUp() = 0;
    /// Drops the replies that are still on the wire.
    virtual void discardReplies() = 0;
    /// Raises the warning soon. It may be called from `Port::write`.
    virtual void warn(LinkWarning warning) = 0;
    /// Asks for a call of `Port::noteIdleLine`, once a real line would have carried the bytes so far.
    virtual void awaitIdleLine() = 0;
    /// How long the client will need to take that many characters.
    virtual Duration timeToTake(std::int64_t count) const = 0;
};

/// Carries bytes, and knows nothing of displays. A constructor opens it or throws LinkError.
class Port : public QObject {
public:
    static constexpr std::size_t largestRead = 4096;
    /// Limits `readWaiting`, so that it returns even if the host never pauses.
    static constexpr int mostReadsAtOnce = 64;

    virtual LinkStatus status() const = 0;
    /// Never blocks. Most hosts never read their replies, so bytes that do not fit are dropped.
    virtual void write(std::span<const std::uint8_t> bytes) = 0;
    /// The next byte for the host was damaged on the wire.
    virtual void noteError(LineError /*error*/) {}
    /// Takes the port away from its host, or brings it back under the same name. It does not call the client,
    /// and the client's functions must not call it. Throws LinkError.
    virtual void setPlugged(bool /*plugged*/) {
        throw LinkError("a real serial port can only be unplugged by hand");
    }
    /// Delivers the waiting bytes now, without the event loop. The client's functions must not call it.
    virtual void readWaiting() = 0;
    virtual void resumeReading() {}
    virtual void noteIdleLine() {}
    virtual void setLine(const LineFormat& /*line*/) {}
    /// Sets a real port to another line until the next `setLine`. Returns false if the port refuses it.
    virtual bool tryLine(const LineFormat& /*line*/) { return false; }
    /// Another program that reads from the port, as "process 12 (picocom)". Empty if none is known.
    virtual QString otherReader() const { return {}; }
    virtual void setHandshake(bool /*positive*/) {}
    /// True for real hardware. The hardware then does the timing, and "connected" does not mean that a host
    /// is there.
    virtual bool isRealLine() const { return false; }
};

constexpr const char* discardedOutputRemark = "The host has discarded bytes that were still waiting for the "
                                              "wire, with tcflush or reset_output_buffer. To "
                                              "wait until they are sent, call tcdrain or flush";

/// For ports that cannot damage a character.
inline void deliverBytes(PortClient& client, std::span<const char> bytes, std::optional<HostLine> host) {
    // A thread_local vector would crash, because MinGW frees it before running its destructor.
    QVarLengthArray<UartChar, Port::largestRead> characters;
    for (const char byte : bytes)
        characters.push_back({static_cast<std::uint8_t>(byte)});
    client.deliver(characters, host);
}

} // namespace serialglow
