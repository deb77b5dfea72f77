#pragma once

#include "app/links/tcp/tcp_port.h"
#include "core/rfc2217/com_port.h"

#include <QElapsedTimer>

#include <deque>

namespace serialglow {

/// A complete serial port over TCP. As on a serial port server, commands are answered at once, even while
/// data waits for the line.
class Rfc2217Port final : public TcpPort, private ComPort::Uart {
public:
    Rfc2217Port(const TcpChoice& choice, const LineFormat& line, PortClient& client);

    LinkStatus status() const override;
    void write(std::span<const std::uint8_t> bytes) override;
    void noteError(LineError error) override;
    void setLine(const LineFormat& line) override;
    void setHandshake(bool positive) override;

private:
    /// Characters that were sent in the same format.
    struct Run {
        LineFormat format;
        std::vector<UartChar> characters;
    };

    void greetHost() override;
    void consume(QByteArray& unread) override;
    bool hasWork(const QByteArray& unread) const override;
    std::size_t waitingCount() const override { return waitingCount_; }
    void sendWaiting() override;

    void transmit(UartChar character) override;
    void beforeCommand() override { deliverWaiting(); }
    void purge(bool received, bool transmitted) override;
    void deliverWaiting();
    void dropWaiting();
    bool holdsBytesBack() const { return hasHost() && comPort_.isFlowStopped() && !waiting_.empty(); }

    LineFormat line_;
    bool cts_ = true;
    bool hasDiscarded_ = false;
    ComPort comPort_{true};
    QElapsedTimer age_;
    std::deque<Run> waiting_;
    std::size_t waitingCount_ = 0;
};

} // namespace serialglow
