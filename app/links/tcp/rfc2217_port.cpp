#include "app/links/tcp/rfc2217_port.h"

namespace serialglow {
namespace {
/// Beyond this the host is blocked, and its commands with it.
constexpr std::size_t mostWaiting = std::size_t{256} * 1024;
} // namespace

Rfc2217Port::Rfc2217Port(const TcpChoice& choice, const LineFormat& line, PortClient& client)
    : TcpPort(choice, client), line_(line) {
    age_.start();
}

LinkStatus Rfc2217Port::status() const {
    LinkStatus status = TcpPort::status();
    if (hasDiscarded_)
        status.remark = discardedOutputRemark;
    if (holdsBytesBack())
        status.remark = "The host's bytes are held back, as a real port would: it asked for RTS/CTS flow "
                        "control, and this "
                        "display's status line makes CTS off while it is ready";
    return status;
}

void Rfc2217Port::greetHost() {
    dropWaiting();
    hasDiscarded_ = false;
    comPort_ = ComPort(cts_);
    comPort_.setUsualFormat(line_);
    sendWaiting();
}

void Rfc2217Port::consume(QByteArray& unread) {
    const std::int64_t settingsBefore = comPort_.settingCount();
    const bool heldBytesBack = holdsBytesBack();
    deliverWaiting();
    std::optional<QString> violation;
    try {
        if (waitingCount_ < mostWaiting || !isOpen()) {
            const QByteArray stream = std::exchange(unread, {});
            comPort_.take({reinterpret_cast<const std::uint8_t*>(stream.constData()),
                           static_cast<std::size_t>(stream.size())},
                          Instant(Duration(age_.nsecsElapsed())), *this);
        }
    } catch (const telnet::Violation& error) {
        violation = error.what();
    }
    deliverWaiting();
    sendWaiting();
    if (violation || (comPort_.isFlowStopped() && !isOpen()))
        dropWaiting();
    if (violation)
        dropHost("The connection was ended, as the host broke RFC 2217: " + *violation);
    else if (comPort_.settingCount() != settingsBefore || holdsBytesBack() != heldBytesBack)
        client().hostIsSettingUp();
}

bool Rfc2217Port::hasWork(const QByteArray& unread) const {
    return waiting_.empty() ? !unread.isEmpty() : !comPort_.isFlowStopped();
}

void Rfc2217Port::transmit(UartChar character) {
    if (const LineFormat format = comPort_.format(); waiting_.empty() || waiting_.back().format != format ||
                                                     waiting_.back().characters.size() == largestRead)
        waiting_.push_back({format, {}});
    waiting_.back().characters.push_back(character);
    ++waitingCount_;
}

void Rfc2217Port::deliverWaiting() {
    while (!waiting_.empty() && !comPort_.isFlowStopped() && client().room() > 0) {
        auto& [format, characters] = waiting_.front();
        const std::size_t count = std::min(characters.size(), client().room());
        client().deliver(std::span(characters).first(count),
                         HostLine{format.baud, format.stopBits, format.dataBits, format.parity});
        characters.erase(characters.begin(), characters.begin() + static_cast<std::ptrdiff_t>(count));
        waitingCount_ -= count;
        if (characters.empty())
            waiting_.pop_front();
    }
}

void Rfc2217Port::purge(bool received, bool transmitted) {
    if (received)
        client().discardReplies();
    if (transmitted) {
        hasDiscarded_ = hasDiscarded_ || waitingCount_ > 0;
        dropWaiting();
    }
}

void Rfc2217Port::dropWaiting() {
    waiting_.clear();
    waitingCount_ = 0;
}

void Rfc2217Port::sendWaiting() {
    if (canWrite())
        TcpPort::write(comPort_.takeOutput());
}

void Rfc2217Port::write(std::span<const std::uint8_t> bytes) {
    comPort_.receive(bytes);
    sendWaiting();
}

void Rfc2217Port::noteError(LineError error) {
    comPort_.noteError(error);
}

void Rfc2217Port::setLine(const LineFormat& line) {
    comPort_.setUsualFormat(line_ = line);
}

void Rfc2217Port::setHandshake(bool positive) {
    comPort_.setCts(cts_ = positive);
    sendWaiting();
    if (positive && !waiting_.empty())
        resumeReading();
}

} // namespace serialglow
