#include "app/link_choice.h"

#include "app/board/board_link.h"
#include "app/links/port_link.h"
#include "app/links/rfc2217_port.h"
#include "app/links/serial_ports.h"
#include "app/links/system.h"
#include "app/links/tcp_port.h"

namespace serialglow {
namespace {

std::unique_ptr<Link> openLink(const LinkChoice& choice, LinkOptions options, LinkOwner& owner) {
    using Opened = std::unique_ptr<Link>;
    const LineFormat line = owner.emulator().line();
    const auto through = [&](const PortLink::Opener& open) -> Opened {
        return std::make_unique<PortLink>(owner, open, options);
    };
    return std::visit(
        Overloaded{
            [](const NoLink&) { return Opened(); },
            [&](const PtyChoice& pty) {
                return through([&](PortClient& client) { return os::openPty(pty.path, line, client); });
            },
            [&](const SerialChoice& serial) {
                return through([&](PortClient& client) { return openSerialPort(serial.name, line, client); });
            },
            [&](const TcpChoice& tcp) {
                return through([&](PortClient& client) -> std::unique_ptr<Port> {
                    if (tcp.protocol == TcpChoice::Protocol::Rfc2217)
                        return std::make_unique<Rfc2217Port>(tcp, line, client);
                    return std::make_unique<TcpPort>(tcp, client);
                });
            },
            [&](const FirmwareChoice& firmware) -> Opened {
                return std::make_unique<BoardLink>(firmware, owner);
            },
        },
        choice);
}

} // namespace

LinkChoice defaultLink() {
    if (os::hasPtys())
        return PtyChoice{};
    return TcpChoice{.port = usualPortOf(TcpChoice::Protocol::Raw), .takesAnyIfBusy = true};
}

LinkOpener openerOf(const LinkChoice& choice, LinkOptions options) {
    return [=](LinkOwner& owner) { return openLink(choice, options, owner); };
}

} // namespace serialglow
