#include "app/links/system.h"

/// For every system but Linux: no virtual ports, and of a serial port only what Qt tells.
namespace serialglow::os {

bool hasPtys() {
    return false;
}

std::unique_ptr<Port> openPty(const QString& /*path*/, const LineFormat& /*line*/, PortClient& /*client*/) {
    throw LinkError("virtual serial ports exist only on Linux; use --listen 5000, or --rfc2217 2217");
}

bool isPty(const QSerialPort& /*port*/) {
    return false;
}

bool markLineErrors(const QSerialPort& /*port*/) {
    return false;
}

std::optional<LineErrorCounts> lineErrorCounts(const QSerialPort& /*port*/) {
    return std::nullopt;
}

bool hasHungUp(const QSerialPort& /*port*/) {
    return true; // Asked only after an error of Qt's, which is then believed.
}

std::unique_ptr<QObject> watchHangUp(const QSerialPort& /*port*/, const std::function<void()>& /*hungUp*/) {
    return nullptr;
}

bool isSomeonesTerminal(const QString& /*path*/) {
    return false;
}

QString whyPortIsDenied(const QString& /*path*/) {
    return "is in use by another program, or you may not open it; close any terminal program that has it";
}

} // namespace serialglow::os
