#include "app/links/tcp_port.h"

#include <QNetworkProxy>

namespace serialglow {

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
        host_->setReadBufferSize(largestRead);
        connect(host_, &QTcpSocket::readyRead, this, &TcpPort::readHost);
        connect(host_, &QTcpSocket::disconnected, this, &TcpPort::resumeReading);
        client_.portChanged();
    }
}

/// A host that reconnects at once can knock before the end of its last connection has been read.
bool TcpPort::hostHasLeft() {
    constexpr int mostReads = 256; // A host that floods is not leaving.
    for (int reads = 0; host_ != nullptr && reads < mostReads && client_.room() > 0; ++reads) {
        const bool more = host_->waitForReadyRead(0);
        readHost();
        if (!more)
            break;
    }
    return host_ == nullptr;
}

void TcpPort::readHost() {
    while (host_ != nullptr && host_->bytesAvailable() > 0 && client_.room() > 0) {
        const QByteArray bytes = host_->read(static_cast<qint64>(client_.room()));
        deliverBytes(client_, {bytes.constData(), static_cast<std::size_t>(bytes.size())}, std::nullopt);
    }
    if (host_ != nullptr && host_->state() != QAbstractSocket::ConnectedState &&
        host_->bytesAvailable() == 0) {
        host_->disconnect(this);
        std::exchange(host_, nullptr)->deleteLater();
        client_.portChanged();
        QMetaObject::invokeMethod(this, &TcpPort::acceptHosts, Qt::QueuedConnection);
    }
}

void TcpPort::resumeReading() {
    if (host_ != nullptr &&
        (host_->bytesAvailable() > 0 || host_->state() != QAbstractSocket::ConnectedState))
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
