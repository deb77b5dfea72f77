#pragma once

#include "core/base/text.h"

#include <QString>

#include <stdexcept>

namespace serialglow {

struct PtyChoice {
    QString path; ///< Empty for the default.
};

struct SerialChoice {
    QString name;
};

struct TcpChoice {
    enum class Protocol : std::uint8_t { Raw, Rfc2217 };

    QString address = "127.0.0.1";
    quint16 port = 0;
    Protocol protocol = Protocol::Raw;
    bool takesAnyIfBusy = false; ///< Set for a default port that the user did not ask for.
};

struct LinkOptions {
    bool realWire = false;
    bool powerOnConnect = false;
    bool coldPort = false; ///< A virtual port starts with the settings that Linux gives a real one.
};

/// A link could not be opened. The message names the cause and the remedy.
class LinkError : public std::runtime_error {
public:
    explicit LinkError(const QString& message) : std::runtime_error(message.toStdString()) {}
};

/// Reads [ADDRESS:]PORT. Throws InputError.
TcpChoice parseTcpChoice(const QString& text, TcpChoice::Protocol protocol = TcpChoice::Protocol::Raw);
QString tcpText(const TcpChoice& choice);
/// The URL for pyserial's serial_for_url on this machine, for a port that listens on `address`.
QString urlOf(const QString& address, TcpChoice::Protocol protocol);

} // namespace serialglow
