#include "app/launch/link_kinds.h"

#include "app/links/pty/pty_port.h"
#include "app/links/serial/serial_port.h"
#include "app/links/tcp/rfc2217_port.h"
#include "app/simulation/board_link.h"

#include <QDir>

namespace serialglow {

namespace {

using StoredAddress = std::optional<QString>;

template <typename OpenPort>
OpenedLink linkThrough(LinkOwner& owner, LinkOptions options, OpenPort openPort) {
    const LineFormat line = owner.emulator().line();
    const auto open = [&](PortClient& client) -> std::unique_ptr<Port> { return openPort(line, client); };
    return {.port = std::make_unique<PortLink>(owner, open, options)};
}

LinkKind ptyKind() {
    return {
        .id = LinkKind::Id::Pty,
        .option = "pty",
        .settingsName = "pty",
        .label = "Virtual port",
        .hint = "Send bytes to the virtual port above ({format}), or press Demo. From a terminal:\n{command} "
                "> {address}",
        .parse = [](const QString& path) -> LinkChoice { return PtyChoice{path}; },
        .addressToStore = [](const LinkChoice&) -> StoredAddress { return ""; },
        .mayReopen = [](const QString&) { return false; }, // The default link is opened instead.
        .open =
            [](const LinkChoice& choice, LinkOptions options, SimulationOwner& owner) {
                return linkThrough(owner, options, [&](const LineFormat& line, PortClient& client) {
                    return os::openPty(std::get<PtyChoice>(choice).path, line,
                                       options.coldPort ? os::PtyStart::Cold : os::PtyStart::Raw, client);
                });
            },
    };
}

LinkKind serialKind() {
    return {
        .id = LinkKind::Id::Serial,
        .option = "port",
        .settingsName = "serial",
        .label = "Serial port",
        .hint = "Waiting for bytes on {address} at {format}.",
        .parse = [](const QString& name) -> LinkChoice { return SerialChoice{name}; },
        .addressToStore =
            [](const LinkChoice& choice) {
                const QString& name = std::get<SerialChoice>(choice).name;
                return name.isEmpty() ? StoredAddress() : name;
            },
        // A stored /dev/pts/3 may be a terminal window by now.
        .mayReopen = [](const QString& name) { return !name.isEmpty() && !os::isSomeonesTerminal(name); },
        .open =
            [](const LinkChoice& choice, LinkOptions options, SimulationOwner& owner) {
                return linkThrough(owner, options, [&](const LineFormat& line, PortClient& client) {
                    return std::make_unique<SerialPort>(std::get<SerialChoice>(choice).name, line, client);
                });
            },
    };
}

LinkKind tcpKind() {
    return {
        .id = LinkKind::Id::Tcp,
        .option = "listen",
        .settingsName = "tcp",
        .label = "TCP",
        .hint = "Send bytes over TCP to {address}, or press Demo.\nIn pyserial that is "
                "serial_for_url(\"socket://{address}\")",
        .defaultAddress = "5000",
        .parse = [](const QString& address) -> LinkChoice { return parseTcpChoice(address); },
        .addressToStore = [](const LinkChoice& choice) -> StoredAddress {
            return tcpText(std::get<TcpChoice>(choice));
        },
        .mayReopen = [](const QString&) { return true; },
        .open =
            [](const LinkChoice& choice, LinkOptions options, SimulationOwner& owner) {
                return linkThrough(owner, options, [&](const LineFormat&, PortClient& client) {
                    return std::make_unique<TcpPort>(std::get<TcpChoice>(choice), client);
                });
            },
    };
}

LinkKind rfc2217Kind() {
    return {
        .id = LinkKind::Id::Rfc2217,
        .option = "rfc2217",
        .settingsName = "rfc2217",
        .label = "RFC 2217",
        .hint = "Send bytes over RFC 2217 ({format}), or press Demo.\nIn pyserial, give serial_for_url that "
                "format and \"rfc2217://{address}\"",
        .defaultAddress = "2217",
        .parse = [](const QString& address) -> LinkChoice {
            return parseTcpChoice(address, TcpChoice::Protocol::Rfc2217);
        },
        .addressToStore = tcpKind().addressToStore,
        .mayReopen = tcpKind().mayReopen,
        .open =
            [](const LinkChoice& choice, LinkOptions options, SimulationOwner& owner) {
                return linkThrough(owner, options, [&](const LineFormat& line, PortClient& client) {
                    return std::make_unique<Rfc2217Port>(std::get<TcpChoice>(choice), line, client);
                });
            },
    };
}

LinkKind firmwareKind() {
    return {
        .id = LinkKind::Id::Firmware,
        .option = "firmware",
        .settingsName = "firmware",
        .label = "Firmware",
        .hint = "The program has not sent anything yet.",
        .parse = [](const QString& path) -> LinkChoice {
            return FirmwareChoice{QDir::fromNativeSeparators(path)};
        },
        .addressToStore =
            [](const LinkChoice& choice) {
                const QString& path = std::get<FirmwareChoice>(choice).path;
                return path.isEmpty() ? StoredAddress() : QFileInfo(path).absoluteFilePath();
            },
        .mayReopen = [](const QString& path) { return QFileInfo::exists(path); },
        .open =
            [](const LinkChoice& choice, LinkOptions, SimulationOwner& owner) {
                return OpenedLink{.board =
                                      std::make_unique<BoardLink>(std::get<FirmwareChoice>(choice), owner)};
            },
    };
}

} // namespace

const std::vector<LinkKind>& linkKinds() {
    static const std::vector kinds{ptyKind(), serialKind(), tcpKind(), rfc2217Kind(), firmwareKind()};
    return kinds;
}

const LinkKind& linkKind(LinkKind::Id id) {
    return linkKinds().at(static_cast<std::size_t>(id));
}

const LinkKind* linkKindOf(const LinkChoice& choice) {
    using Id = LinkKind::Id;
    return std::visit(Overloaded{
                          [](const NoLink&) -> const LinkKind* { return nullptr; },
                          [](const PtyChoice&) { return &linkKind(Id::Pty); },
                          [](const SerialChoice&) { return &linkKind(Id::Serial); },
                          [](const TcpChoice& tcp) {
                              return &linkKind(tcp.protocol == TcpChoice::Protocol::Raw ? Id::Tcp
                                                                                        : Id::Rfc2217);
                          },
                          [](const FirmwareChoice&) { return &linkKind(Id::Firmware); },
                      },
                      choice);
}

QStringList portOptions() {
    QStringList options;
    for (const LinkKind& kind : linkKinds()) {
        if (kind.id != LinkKind::Id::Firmware)
            options << kind.option;
    }
    return options;
}

LinkChoice defaultLink() {
    if (os::hasPtys())
        return PtyChoice{};
    TcpChoice tcp = parseTcpChoice(linkKind(LinkKind::Id::Tcp).defaultAddress);
    tcp.takesAnyIfBusy = true;
    return tcp;
}

LinkOpener openerOf(const LinkChoice& choice, LinkOptions options) {
    return [=](SimulationOwner& owner) {
        const LinkKind* kind = linkKindOf(choice);
        return kind != nullptr ? kind->open(choice, options, owner) : OpenedLink();
    };
}

} // namespace serialglow
