#include "app/links/tcp_port.h"

#include <QNetworkProxy>

namespace serialglow {
namespace {
/// More than the system holds for a host that sends and leaves at once.
constexpr qint64 readAhead = 256 * 1024;
} // namespace

TcpPort::TcpPort(const TcpChoice& choice, PortClient& client) : client_(client) {
    server_.setProxy(QNetworkProxy::NoProxy);
    if (!server_.listen(QHostAddress(choice.address), choice.port))
        throw LinkError(QString("cannot listen on %1: %2. Choose another port, or 0 for any free one")
                            .arg(tcpText(choice), server_.errorString()));
    address_ = tcpText({choice.address, server_.serverPort()});
    resume_.setSingleShot(true);
    connect(&resume_, &QTimer::timeout, this, &TcpPort::readHost);
    connect(&server_, &QTcpServer::newConnection, this, &TcpPort::acceptHosts);
}

TcpPort::~TcpPort() {
    if (host_ != nullptr)
        host_->disconnect(this);
}

LinkStatus TcpPort::status() const {
    return {host_ != nullptr ? LinkStatus::State::Connected : LinkStatus::State::Waiting, address_, {}};
}

void TcpPort::acceptHosts() {
    while (server_.hasPendingConnections()) {
        const bool free = hostHasLeft();
        // The last host is gone but its bytes are still on the wire; the new one waits its turn.
        if (!free && host_->state() != QAbstractSocket::ConnectedState)
            return;
        QTcpSocket* socket = server_.nextPendingConnection();
        if (!free) {
            socket->abort();
            socket->deleteLater();
            continue;
        }
        host_ = socket;
        host_->setSocketOption(QAbstractSocket::LowDelayOption, 1);
        host_->setReadBufferSize(readAhead);
        connect(host_, &QTcpSocket::readyRead, this, &TcpPort::readHost);
        connect(host_, &QTcpSocket::disconnected, this, &TcpPort::resumeReading);
        client_.portChanged();
    }
}

/// A host that reconnects at once can knock before the end of its last connection has been read.
bool TcpPort::hostHasLeft() {
    constexpr int mostReads = 8; // A host that floods is not leaving.
    for (int reads = 0; host_ != nullptr && reads < mostReads; ++reads) {
        const bool more = host_->waitForReadyRead(0);
        readHost();
        if (!more)
            break;
    }
    return host_ == nullptr;
}

void TcpPort::readHost() {
    if (host_ == nullptr)
        return;
    // Taken before any of it is answered: a reply to a host that has left makes Qt throw the rest away.
    if (host_->bytesAvailable() > 0)
        unread_ += host_->read(std::max<qint64>(0, readAhead - unread_.size()));
    while (!unread_.isEmpty() && client_.room() > 0) {
        const auto count = std::min(static_cast<std::size_t>(unread_.size()), client_.room());
        deliverBytes(client_, {unread_.constData(), count}, std::nullopt);
        unread_.remove(0, static_cast<qsizetype>(count));
    }
    if (host_->state() != QAbstractSocket::ConnectedState && !hasUnread()) {
        host_->disconnect(this);
        std::exchange(host_, nullptr)->deleteLater();
        client_.portChanged();
        QMetaObject::invokeMethod(this, &TcpPort::acceptHosts, Qt::QueuedConnection);
    } else if (client_.room() > 0) {
        resumeReading();
    }
}

bool TcpPort::hasUnread() const {
    return !unread_.isEmpty() || host_->bytesAvailable() > 0;
}

void TcpPort::resumeReading() {
    if (host_ != nullptr && (hasUnread() || host_->state() != QAbstractSocket::ConnectedState))
        resume_.start(0);
}

void TcpPort::write(std::span<const std::uint8_t> bytes) {
    if (host_ == nullptr || host_->state() != QAbstractSocket::ConnectedState ||
        host_->bytesToWrite() > static_cast<qint64>(largestRead))
        return;
    host_->write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    host_->flush();
}

} // namespace serialglow
