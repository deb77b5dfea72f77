#include "app/links/tcp/tcp_port.h"

#include "app/platform/sockets.h"

#include <QNetworkProxy>

namespace serialglow {
namespace {
/// More than the system holds for a host that sends and leaves at once.
constexpr qint64 readAhead = 256 * 1024;
} // namespace

void listenOn(QTcpServer& server, TcpChoice& choice) {
    server.setProxy(QNetworkProxy::NoProxy);
    const QHostAddress address(choice.address);
    const bool takesAny = std::exchange(choice.takesAnyIfBusy, false); // From now on it keeps its port.
    if (!server.listen(address, choice.port) && !(takesAny && server.listen(address)))
        throw LinkError(QString("cannot listen on %1: %2. Choose another port, or 0 for any free one")
                            .arg(tcpText(choice), server.errorString()));
    choice.port = server.serverPort();
}

TcpPort::TcpPort(const TcpChoice& choice, PortClient& client) : client_(client), choice_(choice) {
    placeholder_.setProxy(QNetworkProxy::NoProxy);
    listenOn(server_, choice_);
    resume_.setSingleShot(true);
    connect(&resume_, &QTimer::timeout, this, &TcpPort::readHost);
    connect(&server_, &QTcpServer::newConnection, this, &TcpPort::acceptHosts);
}

TcpPort::~TcpPort() {
    if (host_ != nullptr)
        host_->disconnect(this);
}

void TcpPort::setPlugged(bool plugged) {
    if (plugged == server_.isListening())
        return;
    if (plugged) {
        placeholder_.abort();
        listenOn(server_, choice_);
        return;
    }
    server_.close();
    placeholder_.bind(QHostAddress(choice_.address), choice_.port,
                      QAbstractSocket::ShareAddress | QAbstractSocket::ReuseAddressHint);
    if (hasHost()) {
        os::resetOnClose(host_->socketDescriptor()); // Or the host's next write would still succeed.
        forgetHost();
    }
}

void TcpPort::forgetHost() {
    host_->disconnect(this);
    host_->abort();
    std::exchange(host_, nullptr)->deleteLater();
    unread_.clear();
    remark_.clear();
}

void TcpPort::dropHost(const QString& why) {
    whyDropped_ = why;
    unread_.clear();
    host_->abort();
}

LinkStatus TcpPort::status() const {
    return {host_ != nullptr ? LinkStatus::State::Connected : LinkStatus::State::Waiting, tcpText(choice_),
            whyDropped_, remark_};
}

void TcpPort::acceptHosts() {
    while (server_.hasPendingConnections()) {
        if (!hostHasLeft())
            dropBacklogIfHostHasLeft();
        const bool free = host_ == nullptr;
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
        connect(host_, &QTcpSocket::bytesWritten, this, &TcpPort::sendWaiting, Qt::QueuedConnection);
        whyDropped_.clear();
        greetHost();
        client_.portChanged();
    }
}

/// A host that reconnects at once can connect before the end of its last connection has been read.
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

/// A host that has written far more than the wire can carry, and has left, must not keep the next host out.
void TcpPort::dropBacklogIfHostHasLeft() {
    constexpr auto longestWait = 2s;
    constexpr qsizetype mostRead = 32 << 20; // More than the system holds for one connection.
    constexpr int millisecondsForMore = 20;
    const auto backlog = [this] {
        return unread_.size() + host_->bytesAvailable() + static_cast<qint64>(waitingCount());
    };
    if (client_.timeToTake(backlog()) <= longestWait)
        return;
    // The end of the connection comes behind all its bytes.
    for (const QSignalBlocker blocker(host_); isOpen() && unread_.size() < mostRead;) {
        unread_ += host_->readAll();
        if (!host_->waitForReadyRead(millisecondsForMore))
            break;
    }
    if (isOpen())
        return;
    const qint64 count = backlog();
    forgetHost();
    remark_ =
        QString("The last host left with %1 bytes still waiting for the wire. They were dropped, because "
                "another host has connected")
            .arg(count);
    client_.portChanged();
}

void TcpPort::readWaiting() {
    // The last host may have left, and the next one have come and sent.
    if (hostHasLeft() && server_.isListening()) {
        server_.waitForNewConnection(0);
        acceptHosts();
        hostHasLeft();
    }
}

void TcpPort::readHost() {
    if (host_ == nullptr)
        return;
    // Taken before any of it is answered: a reply to a host that has left makes Qt throw the rest away.
    if (host_->bytesAvailable() > 0)
        unread_ += host_->read(std::max<qint64>(0, readAhead - unread_.size()));
    consume(unread_);
    if (!isOpen() && !hasUnread() && unread_.isEmpty()) {
        forgetHost();
        client_.portChanged();
        QMetaObject::invokeMethod(this, &TcpPort::acceptHosts, Qt::QueuedConnection);
    } else if (client_.room() > 0) {
        resumeReading();
    }
}

void TcpPort::consume(QByteArray& unread) {
    while (!unread.isEmpty() && client_.room() > 0) {
        const auto count = std::min(static_cast<std::size_t>(unread.size()), client_.room());
        deliverBytes(client_, {unread.constData(), count}, std::nullopt);
        unread.remove(0, static_cast<qsizetype>(count));
    }
}

bool TcpPort::hasUnread() const {
    return hasWork(unread_) || (unread_.isEmpty() && host_->bytesAvailable() > 0);
}

void TcpPort::resumeReading() {
    if (host_ != nullptr && (hasUnread() || !isOpen()))
        resume_.start(0);
}

void TcpPort::write(std::span<const std::uint8_t> bytes) {
    if (!canWrite() || bytes.empty())
        return;
    host_->write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    host_->flush();
}

} // namespace serialglow
