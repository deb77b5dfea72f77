#include "app/window/welcome/newcomer_hint.h"

#include "app/window/common/controls.h"
#include "core/scenario/tokens.h"

namespace serialglow {
namespace {

QString printfOf(const Bytes& bytes) {
    QString escaped;
    const bool mostlyText =
        std::ranges::count_if(bytes, [](std::uint8_t byte) { return byte >= ' ' && byte < 0x7F; }) * 2 >
            std::ssize(bytes) &&
        std::ranges::max(bytes) < 0x7F;
    for (const std::uint8_t byte : bytes) {
        const bool literal =
            mostlyText && byte >= ' ' && !QByteArrayView("'%\\").contains(static_cast<char>(byte));
        escaped += literal ? QString(QChar(byte)) : "\\x" + toQt(hexText(byte));
    }
    return "printf '" + escaped + "'";
}

} // namespace

QString newcomerHint(const LinkChoice& choice, const LinkStatus& status, const Settings& settings) {
    const QString line = toQt(settings.value("baud") + " baud, " + settings.value("format"));
    const QString command = printfOf(parseBytes(settings.spec().sample));
    if (status.state == LinkStatus::State::None)
        return "No link is open. Pick one above, or press Demo.";
    if (std::holds_alternative<PtyChoice>(choice))
        return QString("Send bytes to the virtual port above (%1), or press Demo. From a terminal:\n%2 > %3")
            .arg(line, command, status.address);
    if (const auto* tcp = std::get_if<TcpChoice>(&choice);
        tcp != nullptr && tcp->protocol == TcpChoice::Protocol::Rfc2217)
        return QString("Send bytes over RFC 2217 (%1), or press Demo.\nIn pyserial, give serial_for_url that "
                       "format and \"rfc2217://%2\"")
            .arg(line, status.address);
    if (std::holds_alternative<TcpChoice>(choice))
        return QString("Send bytes over TCP to %1, or press Demo.\nIn pyserial that is "
                       "serial_for_url(\"socket://%1\")")
            .arg(status.address);
    if (std::holds_alternative<SerialChoice>(choice))
        return QString("Waiting for bytes on %1 at %2.\nConnect your board's TX to the adapter's RX, and "
                       "ground to ground.")
            .arg(status.address, line);
    return "The program has not sent anything yet.";
}

} // namespace serialglow
