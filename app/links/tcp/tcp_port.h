#pragma once

#include "app/links/port.h"

#include <QTcpServer>
#include <QTcpSocket>
#include <QTimer>

namespace serialglow {

/// Stores the port number that it got in `choice`. Throws LinkError.
void listenOn(QTcpServer& server, TcpChoice& choice);

/// Raw TCP, for one host at a time.
class TcpPort : public Port {
public:
    TcpPort(const TcpChoice& choice, PortClient& client);
    ~TcpPort() override;

    LinkStatus status() const override;
    void write(std::span<const std::uint8_t> bytes) override;
    void setPlugged(bool plugged) override;
    void readWaiting() override;
    void resumeReading() override;

protected:
    // A subclass overrides these to add a protocol.
    virtual void greetHost() {}
    /// Removes the bytes that can be used now from the front of `unread`.
    virtual void consume(QByteArray& unread);
    /// Whether `consume` could go on if the client had room.
    virtual bool hasWork(const QByteArray& unread) const { return !unread.isEmpty(); }
    /// The characters that `consume` has taken, but not yet delivered.
    virtual std::size_t waitingCount() const { return 0; }
    /// Called when there may be room to write again.
    virtual void sendWaiting() {}

    PortClient& client() const { return client_; }
    bool hasHost() const { return host_ != nullptr; }
    bool isOpen() const { return hasHost() && host_->state() == QAbstractSocket::ConnectedState; }
    bool canWrite() const { return isOpen() && host_->bytesToWrite() <= static_cast<qint64>(largestRead); }
    /// Ends the connection. Call it only from `consume`.
    void dropHost(const QString& why);

private:
    void forgetHost();
    void acceptHosts();
    void readHost();
    bool hostHasLeft();
    void dropBacklogIfHostHasLeft();
    bool hasUnread() const;

    PortClient& client_;
    QTcpServer server_;
    QTcpSocket placeholder_; // Keeps the port's number while it is unplugged.
    TcpChoice choice_;
    QString whyDropped_;
    QString remark_;
    QTcpSocket* host_ = nullptr;
    QByteArray unread_;
    QTimer resume_;
};

} // namespace serialglow
