#pragma once

#include "core/base/line_format.h"
#include "core/rfc2217/telnet.h"

namespace serialglow {

/// One connection to a serial port server, as in RFC 2217, "Telnet Com Port Control Option". The port is
/// wired to the display like a null-modem cable: DSR and DCD are on, RI is off, and CTS is the display's
/// handshake output.
class ComPort {
public:
    /// Receives what the host does to the port, in the same order.
    class Uart {
    public:
        virtual ~Uart() = default;
        /// A break is a character with a framing error.
        virtual void transmit(UartChar character) = 0;
        /// Called before each command takes effect.
        virtual void beforeCommand() = 0;
        virtual void purge(bool received, bool transmitted) = 0;
    };

    explicit ComPort(bool cts);

    /// Sets the format that the port has until the host sets its own.
    void setUsualFormat(const LineFormat& format) { usual_ = format; }
    LineFormat format() const;
    /// Whether hardware flow control keeps the host's bytes from going out.
    bool isFlowStopped() const;
    /// How many commands have set something.
    std::int64_t settingCount() const { return settingCount_; }

    /// The stream may arrive in pieces of any size. Throws telnet::Violation, after which the connection must
    /// be closed.
    void take(std::span<const std::uint8_t> stream, Instant now, Uart& uart);

    /// Queues bytes for the host. If the host does not read them, all but a few kilobytes are dropped.
    void receive(std::span<const std::uint8_t> bytes);
    void noteError(LineError error);
    void setCts(bool on);
    /// Empty while the host has suspended the flow.
    Bytes takeOutput();

private:
    void takeCommand(Uart& uart);
    std::uint8_t control(std::uint8_t request, Uart& uart);
    void answer(std::uint8_t command, std::span<const std::uint8_t> value);
    void answer(std::uint8_t command, unsigned value);
    std::uint8_t modemState() const;

    telnet::Server telnet_;
    LineFormat usual_;
    std::optional<std::uint32_t> baud_;
    std::optional<std::uint8_t> dataBits_;
    std::optional<std::uint8_t> parity_; // This and the next six members hold the RFC's codes.
    std::optional<std::uint8_t> stopBits_;
    std::uint8_t outboundFlow_;
    std::uint8_t inboundFlow_;
    std::uint8_t break_;
    std::uint8_t dtr_;
    std::uint8_t rts_;
    std::uint8_t lineMask_ = 0;
    std::uint8_t modemMask_ = 0xFF;

    bool cts_;
    bool ctsHasChanged_ = false;
    bool isInUse_ = false; // The host has agreed to the option, so it is told about the modem lines.
    bool isModemStateDue_ = false;
    std::uint8_t lineErrors_ = 0;
    bool isSuspended_ = false;
    Bytes answers_;
    Bytes received_;

    std::int64_t settingCount_ = 0;
    Instant countedFrom_;
    int commandsWithoutData_ = 0;
};

} // namespace serialglow
