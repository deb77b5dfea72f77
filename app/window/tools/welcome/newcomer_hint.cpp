#include "app/window/tools/welcome/newcomer_hint.h"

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
    const LinkKind* kind = linkKindOf(choice);
    if (kind == nullptr || status.state == LinkStatus::State::None)
        return "No link is open. Pick one above, or press Demo.";
    // The address comes last, because the user's text in it could look like another placeholder.
    return QString(kind->hint)
        .replace("{format}", line)
        .replace("{command}", command)
        .replace("{address}", status.address);
}

} // namespace serialglow
