#pragma once

#include "app/session/opened_link.h"
#include "app/simulation/firmware_choice.h"

#include <variant>

namespace serialglow {

struct NoLink {};

/// Everything that can send bytes to a display.
using LinkChoice = std::variant<NoLink, PtyChoice, SerialChoice, TcpChoice, FirmwareChoice>;

/// All that the command line, the settings file and the window know about one kind of link.
struct LinkKind {
    /// In the order of `linkKinds`.
    enum class Id : std::uint8_t { Pty, Serial, Tcp, Rfc2217, Firmware };

    Id id;
    const char* option; ///< On the command line, without the dashes.
    /// The settings file has this name under link/kind, and the link's address under link/NAME.
    const char* settingsName;
    const char* label; ///< In the window.
    /// Tells a newcomer how to send a first byte. It may contain {address}, {format} and {command}.
    const char* hint;
    const char* defaultAddress = "";

    /// Reads an address as the user or the settings file gives it. Throws InputError.
    LinkChoice (*parse)(const QString& address);
    /// The address for the settings file. Without a value, the user has not finished choosing.
    std::optional<QString> (*addressToStore)(const LinkChoice& choice);
    /// Whether a stored address may be opened at the next start without asking.
    bool (*mayReopen)(const QString& address);
    OpenedLink (*open)(const LinkChoice& choice, LinkOptions options, SimulationOwner& owner);
};

const std::vector<LinkKind>& linkKinds();
const LinkKind& linkKind(LinkKind::Id id);
/// Null for NoLink.
const LinkKind* linkKindOf(const LinkChoice& choice);
/// The options of all kinds except firmware.
QStringList portOptions();

/// A virtual port, or TCP on loopback on a system that has no virtual ports.
LinkChoice defaultLink();
LinkOpener openerOf(const LinkChoice& choice, LinkOptions options);

} // namespace serialglow
