#pragma once

#include <QString>

#include <stdexcept>

namespace serialglow {

/// A fault of this machine, such as a full disk or a missing tool. An InputError is a mistake in what a
/// person wrote, and only that may cost a student points.
class SystemError : public std::runtime_error {
public:
    explicit SystemError(const QString& message) : std::runtime_error(message.toStdString()) {}
};

} // namespace serialglow
