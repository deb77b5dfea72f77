#pragma once

#include "core/firmware/buttons.h"

#include <QString>

#include <stdexcept>
#include <variant>

namespace serialglow {

struct NoLink {};

struct PtyChoice {
    QString path; ///< Empty for the default.
};

struct SerialChoice {
    QString name;
};

struct TcpChoice {
    QString address = "127.0.0.1";
    quint16 port = 0;
};

struct FirmwareChoice {
    static constexpr std::uint32_t slowestHz = 32'768;
    static constexpr std::uint32_t fastestHz = 32'000'000;

    QString path;
    std::uint32_t cpuHz = 11'059'200;
    SwitchWiring wiring = SwitchWiring::PortA;
};

using LinkChoice = std::variant<NoLink, PtyChoice, SerialChoice, TcpChoice, FirmwareChoice>;

struct LinkOptions {
    bool realWire = false;
    bool powerOnConnect = false;
};

/// A link could not be opened. The message names the cause and the remedy.
class LinkError : public std::runtime_error {
public:
    explicit LinkError(const QString& message) : std::runtime_error(message.toStdString()) {}
};

/// Reads [ADDRESS:]PORT. Throws InputError.
TcpChoice parseTcpChoice(const QString& text);
QString tcpText(const TcpChoice& choice);

} // namespace serialglow
