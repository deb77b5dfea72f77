#pragma once

#include "app/links/port.h"

#include <QTcpServer>
#include <QTcpSocket>
#include <QTimer>

namespace serialglow {

/// Raw TCP, for one host at a time.
class TcpPort final : public Port {
public:
    TcpPort(const TcpChoice& choice, PortClient& client);
    ~TcpPort() override;

    LinkStatus status() const override;
    void write(std::span<const std::uint8_t> bytes) override;
    void resumeReading() override;

private:
    void acceptHosts();
    void readHost();
    bool hostHasLeft();
    bool hasUnread() const;

    PortClient& client_;
    QTcpServer server_;
    QString address_;
    QTcpSocket* host_ = nullptr;
    QByteArray unread_;
    QTimer resume_;
};

} // namespace serialglow
