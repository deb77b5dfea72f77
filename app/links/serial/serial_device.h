#pragma once

#include "app/links/serial/error_marks.h"

#include <QObject>
#include <QString>

#include <functional>
#include <memory>
#include <optional>

class QSerialPort;

/// What each operating system can tell about a serial port, beyond what QSerialPort does.
namespace serialglow::os {

/// The device that a user means by `name`. Empty if the name must be looked up in the list of ports.
QString serialPathOf(const QString& name);
bool isPty(const QSerialPort& port);
/// Asks the driver to mark damaged characters as ErrorMarkDecoder expects. Returns whether that worked.
bool markLineErrors(const QSerialPort& port);
std::optional<LineErrorCounts> lineErrorCounts(const QSerialPort& port);
bool hasHungUp(const QSerialPort& port);
/// Calls `hungUp` once when the device goes away. The watch ends when the returned object is destroyed.
std::unique_ptr<QObject> watchHangUp(const QSerialPort& port, const std::function<void()>& hungUp);
/// Whether this device is the controlling terminal of a process, such as a shell.
bool isSomeonesTerminal(const QString& path);
/// The rest of a sentence that starts with the port's name: who uses the port, or how to get permission.
QString whyPortIsDenied(const QString& path);

} // namespace serialglow::os
