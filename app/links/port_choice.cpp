#include "app/links/port_choice.h"

#include <QHostAddress>

namespace serialglow {

TcpChoice parseTcpChoice(const QString& text, TcpChoice::Protocol protocol) {
    const qsizetype colon = text.lastIndexOf(':');
    const auto port = parseInteger(text.mid(colon + 1).trimmed().toStdString());
    if (!port || *port > 65535)
        throw InputError(quote(text.toStdString()) +
                         " needs a port from 0 to 65535, as in 5000 or 127.0.0.1:5000");
    TcpChoice choice{.port = static_cast<quint16>(*port), .protocol = protocol};
    const QString address = text.left(std::max<qsizetype>(colon, 0)).remove('[').remove(']').trimmed();
    if (address.isEmpty() || address.compare("localhost", Qt::CaseInsensitive) == 0)
        return choice;
    if (QHostAddress(address).isNull())
        throw InputError(quote(address.toStdString()) +
                         " is not an IP address; give one of this machine's, or none");
    choice.address = address;
    return choice;
}

QString tcpText(const TcpChoice& choice) {
    return QString(choice.address.contains(':') ? "[%1]:%2" : "%1:%2").arg(choice.address).arg(choice.port);
}

QString urlOf(const QString& address, TcpChoice::Protocol protocol) {
    TcpChoice reached = parseTcpChoice(address);
    if (QHostAddress(reached.address) == QHostAddress::AnyIPv4)
        reached.address = "127.0.0.1";
    else if (QHostAddress(reached.address) == QHostAddress::AnyIPv6)
        reached.address = "::1";
    return (protocol == TcpChoice::Protocol::Raw ? "socket://" : "rfc2217://") + tcpText(reached);
}

} // namespace serialglow
