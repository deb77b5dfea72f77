#include "app/simulation/gdb_server.h"

#include "app/links/tcp/tcp_port.h"

#include <QScopedValueRollback>

namespace serialglow {

GdbServer::GdbServer(const TcpChoice& choice, DebugControl& control, SimulationOwner& owner,
                     Restarts restarts)
    : choice_(choice), control_(control), owner_(owner), restarts_(std::move(restarts)) {
    listenOn(server_, choice_);
    readOn_.setSingleShot(true);
    readOn_.callOnTimeout([this] { read(); });
    QObject::connect(&server_, &QTcpServer::newConnection, &readOn_, [this] { accept(); });
    control_.debugger().pause();
}

GdbServer::~GdbServer() {
    if (client_ != nullptr)
        client_->disconnect(&readOn_);
}

void GdbServer::accept() {
    constexpr qint64 readAhead = 4 * gdb::longestPacket;
    while (QTcpSocket* socket = server_.nextPendingConnection()) {
        // A GDB that reconnects at once can connect before the end of its last connection has been read.
        if (client_ != nullptr) {
            client_->waitForReadyRead(0);
            read();
        }
        if (client_ != nullptr) {
            socket->abort();
            socket->deleteLater();
            continue;
        }
        client_ = socket;
        client_->setSocketOption(QAbstractSocket::LowDelayOption, 1);
        client_->setReadBufferSize(readAhead);
        const auto readSoon = [this] { readOn_.start(0); };
        QObject::connect(client_, &QTcpSocket::readyRead, &readOn_, readSoon);
        QObject::connect(client_, &QTcpSocket::bytesWritten, &readOn_, readSoon);
        QObject::connect(client_, &QTcpSocket::disconnected, &readOn_, readSoon);
        const SyncScope sync(owner_);
        control_.debugger().pause();
        isAwaited_ = false;
        stub_.emplace(static_cast<gdb::Target&>(*this));
    }
}

void GdbServer::read() {
    // One byte can ask for a whole packet again. A client that does not read is not served either.
    constexpr qint64 piece = 256;
    constexpr qint64 mostUnsent = 1 << 16;
    if (client_ == nullptr || !stub_)
        return;
    const bool isOpen = client_->state() == QAbstractSocket::ConnectedState;
    if (isOpen && (client_->bytesAvailable() == 0 || client_->bytesToWrite() > mostUnsent))
        return;
    const SyncScope sync(owner_);
    {
        const QScopedValueRollback serving(isServing_, true);
        stub_->receive(client_->bytesAvailable() > 0 ? client_->read(piece).toStdString() : "");
    }
    sendOutput();
    if (stub_->end() == gdb::Stub::End::Killed) {
        hangUp();
        isAwaited_ = true;
        restarts_.reset();
    } else if (stub_->end() || (!isOpen && client_->bytesAvailable() == 0)) {
        hangUp();
        control_.run(Direction::Forward, {});
    } else {
        readOn_.start(0);
    }
}

void GdbServer::poll() {
    if (!stub_ || isServing_)
        return;
    stub_->poll();
    sendOutput();
}

void GdbServer::sendOutput() {
    const std::string output = stub_ ? stub_->takeOutput() : "";
    if (output.empty() || client_->state() != QAbstractSocket::ConnectedState)
        return;
    client_->write(output.data(), std::ssize(output));
    client_->flush();
}

void GdbServer::hangUp() {
    stub_.reset();
    control_.setRemoteBreakpoints(std::nullopt);
    client_->disconnect(&readOn_);
    client_->disconnectFromHost();
    std::exchange(client_, nullptr)->deleteLater();
}

void GdbServer::onRestart(bool isOtherProgram) {
    if (!stub_ || isServing_ || (stub_->isRunning() && !isOtherProgram))
        return;
    hangUp();
    isAwaited_ = true;
    control_.debugger().pause();
    owner_.notice({Notice::Topic::Request,
                   QString("GDB was disconnected, because %1. The program waits for it at reset")
                       .arg(isOtherProgram ? "there is a new build" : "the board has started afresh")});
}

std::optional<Halt> GdbServer::halt() const {
    const std::optional<Halt>& halt = control_.debugger().halt();
    return halt == Halt{Halt::Reason::Searching} ? std::nullopt : halt;
}

} // namespace serialglow
