#include "app/links/serial/serial_port.h"

#include "app/links/serial/serial_device.h"
#include "app/links/serial/serial_ports.h"

#include <QScopedValueRollback>
#include <QSerialPortInfo>

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

constexpr auto retryInterval = 500ms;

QString systemPathOf(const QString& name, const PortList& ports) {
    if (QString path = os::serialPathOf(name); !path.isEmpty())
        return path;
    const auto listed = std::ranges::find(ports, name, &ListedPort::name);
    return listed == ports.end() ? name : listed->location;
}

} // namespace

QString whyNoSerialPorts() {
    return {};
}

PortList listPorts() {
    PortList ports;
    for (const QSerialPortInfo& port : QSerialPortInfo::availablePorts()) {
        ports.push_back({port.portName(), port.systemLocation(), port.description(), port.manufacturer(),
                         port.serialNumber()});
    }
    return sortedForPeople(std::move(ports));
}

std::unique_ptr<Port> openSerialPort(const QString& name, const LineFormat& line, PortClient& client) {
    return std::make_unique<SerialPort>(name, line, client);
}

SerialPort::SerialPort(const QString& name, const LineFormat& line, PortClient& client)
    : client_(client), name_(name), line_(line) {
    const PortList ports = listPorts();
    path_ = systemPathOf(name_, ports);
    // A symbolic link gets no identity: which adapter it means is for its maker to say.
    adapter_ = AdapterIdentity::at(path_, ports);
    if (!openIfPresent())
        throw LinkError(QString("there is no serial port %1. %2").arg(name_, presentPortsText(ports)));
    retry_.setInterval(retryInterval);
    connect(&retry_, &QTimer::timeout, this, &SerialPort::retry);
    connect(&port_, &QSerialPort::readyRead, this, &SerialPort::readPort);
    connect(&port_, &QSerialPort::errorOccurred, this, &SerialPort::onError);
}

SerialPort::~SerialPort() {
    port_.disconnect(this);
}

bool SerialPort::openIfPresent() {
    const QScopedValueRollback adjusting(adjusting_, true);
    port_.setPortName(path_);
    // A pty refuses anything but 8 bits without parity, so the real format is set once the port is open.
    port_.setDataBits(QSerialPort::Data8);
    port_.setParity(QSerialPort::NoParity);
    port_.setBaudRate(static_cast<qint32>(line_.baud));
    if (!port_.open(QIODevice::ReadWrite)) {
        if (port_.error() == QSerialPort::DeviceNotFoundError)
            return false;
        throw LinkError(whyNotOpen());
    }
    if (!applyLine()) {
        port_.close();
        throw LinkError(whyNotThisLine());
    }
    decoder_ = ErrorMarkDecoder(os::lineErrorCounts(port_).value_or(LineErrorCounts{}));
    hangUpWatch_ = os::watchHangUp(port_, [this] { onError(QSerialPort::ReadError); });
    return true;
}

bool SerialPort::applyLine() {
    const QScopedValueRollback adjusting(adjusting_, true);
    const auto parity = line_.parity == Parity::Even ? QSerialPort::EvenParity : QSerialPort::OddParity;
    const bool applied =
        port_.setBaudRate(static_cast<qint32>(line_.baud)) &&
        port_.setStopBits(line_.stopBits == 2 ? QSerialPort::TwoStop : QSerialPort::OneStop) &&
        (os::isPty(port_) ||
         (port_.setDataBits(static_cast<QSerialPort::DataBits>(line_.dataBits)) &&
          port_.setParity(line_.parity == Parity::None ? QSerialPort::NoParity : parity)));
    marksErrors_ = os::markLineErrors(port_); // Last: setParity undoes it.
    return applied;
}

QString SerialPort::whyNotThisLine() const {
    return QString("%1 cannot be set to %2 baud %3; choose a format that the adapter has")
        .arg(name_, baudText(line_).c_str(), framingText(line_).c_str());
}

QString SerialPort::whyNotOpen() const {
    if (port_.error() == QSerialPort::PermissionError)
        return name_ + " " + os::whyPortIsDenied(path_);
    return QString("%1 cannot be used as a serial port: %2. %3")
        .arg(name_, port_.errorString(), presentPortsText(listPorts()));
}

LinkStatus SerialPort::status() const {
    return {port_.isOpen() ? LinkStatus::State::Connected : LinkStatus::State::Lost, name_, whyLost_};
}

void SerialPort::readPort() {
    const QByteArray bytes = port_.readAll();
    const std::span<const char> received(bytes.constData(), static_cast<std::size_t>(bytes.size()));
    if (!marksErrors_) {
        deliverBytes(client_, received, std::nullopt);
        return;
    }
    characters_.clear();
    decoder_.decode(
        received, line_, [this] { return os::lineErrorCounts(port_); }, characters_);
    client_.deliver(characters_, std::nullopt);
}

void SerialPort::readWaiting() {
    // A wait that succeeds has emitted readyRead.
    for (int reads = 0; reads < mostReadsAtOnce && port_.isOpen() && port_.waitForReadyRead(0); ++reads) {
    }
}

void SerialPort::write(std::span<const std::uint8_t> bytes) {
    if (!port_.isOpen() || port_.bytesToWrite() > static_cast<qint64>(largestRead))
        return;
    const bool wasIdle = port_.bytesToWrite() == 0;
    port_.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    if (wasIdle)
        port_.flush();
}

void SerialPort::setLine(const LineFormat& line) {
    line_ = line;
    if (port_.isOpen() && !applyLine())
        loseSoon(whyNotThisLine());
}

void SerialPort::setHandshake(bool positive) {
    const QScopedValueRollback adjusting(adjusting_, true);
    if (port_.isOpen())
        port_.setRequestToSend(positive); // A pty has no modem lines, which is no error of ours.
}

void SerialPort::onError(QSerialPort::SerialPortError error) {
    // Qt also calls a full output buffer a ResourceError. On Windows a lost adapter may deny access.
    const bool mayBeGone = error == QSerialPort::ResourceError || error == QSerialPort::PermissionError;
    if (!adjusting_ && (error == QSerialPort::ReadError || (mayBeGone && os::hasHungUp(port_))))
        loseSoon(name_ + " was unplugged; waiting for it to come back");
}

void SerialPort::loseSoon(const QString& why) {
    // Not from inside QSerialPort's own handler, but before the error can repeat.
    QMetaObject::invokeMethod(
        this, [this, why] { lose(why); }, Qt::QueuedConnection);
}

void SerialPort::lose(const QString& why) {
    if (!port_.isOpen())
        return;
    hangUpWatch_.reset();
    {
        const QScopedValueRollback adjusting(adjusting_, true);
        port_.close();
    }
    retry_.start();
    explainLoss(why);
}

void SerialPort::retry() {
    if (adapter_ && !followAdapter(*adapter_))
        return;
    // The number of a pty that has gone is soon given out again, perhaps to the user's next terminal window.
    if (os::isSomeonesTerminal(path_))
        return;
    try {
        if (!openIfPresent())
            return;
    } catch (const LinkError& error) {
        explainLoss(error.what());
        return;
    }
    whyLost_.clear();
    retry_.stop();
    client_.portChanged();
}

bool SerialPort::followAdapter(AdapterIdentity& adapter) {
    const PortList ports = listPorts();
    const std::optional<ListedPort> found = adapter.findIn(ports);
    if (!found && adapter.isDisplacedIn(ports)) {
        explainLoss(
            QString("%1 is now another adapter; waiting for the one with serial number %2. To use the "
                    "new one, open the port again")
                .arg(name_, adapter.serialNumber()));
    }
    if (found && found->location != path_) {
        name_ = found->name;
        path_ = found->location;
        adapter = AdapterIdentity::at(path_, ports).value_or(adapter);
    }
    return found.has_value();
}

void SerialPort::explainLoss(const QString& why) {
    if (std::exchange(whyLost_, why) != why)
        client_.portChanged();
}

} // namespace serialglow
