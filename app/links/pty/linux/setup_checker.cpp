#include "app/links/pty/linux/setup_checker.h"

#include "app/platform/linux/process_info.h"

#include <QCoreApplication>

namespace serialglow::os {
namespace {

/// A program such as stty has the port open for less than this, and reads nothing.
constexpr auto shortestSharing = 200ms;

/// What the terminal does to a reply before the host can read it. Empty if it does nothing.
std::string effectOn(std::uint8_t reply, terminal::Processing processing) {
    constexpr std::array<std::uint8_t, 3> signalKeys{0x03, 0x1A, 0x1C};
    const std::string name = "The reply " + hexText(reply);
    if (processing.takesSignals && std::ranges::count(signalKeys, reply) > 0)
        return name + " is taken for a key such as Ctrl-C, and the host never gets it";
    if (processing.mapsReturn && reply == '\r')
        return name + " does not reach the host as it was sent";
    if (processing.waitsForLines && reply != '\n')
        return name + " cannot be read until a line feed follows it";
    return {};
}

} // namespace

SetupChecker::SetupChecker(PortClient& client, const HostCounter& hosts, QString slavePath)
    : client_(client), hosts_(hosts), slavePath_(std::move(slavePath)) {
    readersTimer_.setSingleShot(true);
    readersTimer_.callOnTimeout([this] { checkReaders(false); });
}

void SetupChecker::noteOpening(bool isFirst) {
    if (isFirst) {
        reportedCooked_ = nullptr;
        hasCheckedReplies_ = false;
    }
    mayBeShared_ = hosts_.count() > 1;
    if (mayBeShared_)
        readersTimer_.start(shortestSharing);
}

void SetupChecker::noteBytes(std::span<const char> bytes, terminal::Processing processing) {
    if (processing == terminal::Processing{})
        return;
    if (processing.addsReturn && containsSequence(bytes, std::string_view("\r\n")))
        reportCooked(warnings::portCooked.warning, processing, "The host's 0A went out as 0D 0A");
    else if (reportedCooked_ == nullptr)
        reportCooked(warnings::portCooked.hint, processing, "No byte has been changed so far");
}

void SetupChecker::noteReplies(std::span<const std::uint8_t> replies, terminal::Processing processing) {
    if (std::exchange(mayBeShared_, false))
        checkReaders(true);
    if (processing.echoes)
        return reportCooked(warnings::portCooked.warning, processing,
                            "The display's replies are sent back to it");
    for (const std::uint8_t reply : processing == terminal::Processing{} ? replies.first(0) : replies) {
        // A host that has the port open only for writing loses nothing.
        if (const std::string effect = effectOn(reply, processing);
            !effect.empty() && !std::exchange(hasCheckedReplies_, true) && !findReaders().processes.isEmpty())
            reportCooked(warnings::portCooked.warning, processing, effect);
    }
}

void SetupChecker::reportCooked(const WarningKind& kind, terminal::Processing processing,
                                const std::string& effect) {
    if (reportedCooked_ == &warnings::portCooked.warning)
        return;
    reportedCooked_ = &kind;
    client_.warn(
        {&kind, "The port is cooked: the host has left the terminal's processing on (" + processing.text() +
                    "). " + effect +
                    ". Make the port raw after opening it, with cfmakeraw in C, tty.setraw in Python "
                    "or stty raw -echo."});
}

SetupChecker::Readers SetupChecker::findReaders() const {
    Readers readers;
    int readable = 0;
    int writeOnly = 0;
    for (const ProcessInfo& process : ProcessInfo::all()) {
        if (process.id() == QCoreApplication::applicationPid())
            continue;
        const int before = readable;
        for (const OpenFile& file : process.openDevices())
            (file.isReadable ? readable : writeOnly) += file.path == slavePath_ ? 1 : 0;
        if (readable > before && process.name() != "stty")
            readers.processes << process.text();
        else
            writeOnly += std::exchange(readable, before) - before;
    }
    readers.leastOpenings = std::min(readable, hosts_.count() - writeOnly);
    return readers;
}

void SetupChecker::checkReaders(bool hasReplies) {
    const Readers readers = hosts_.count() > 1 ? findReaders() : Readers();
    if (readers.leastOpenings < 2)
        return;
    readersTimer_.stop();
    // One process may use one opening for reading and the other for writing.
    const bool losesReplies = hasReplies && readers.processes.size() > 1;
    client_.warn({&warnings::portShared.given(losesReplies),
                  "The port has been opened for reading " + std::to_string(readers.leastOpenings) +
                      " times, by " + readers.processes.join(" and ").toStdString() +
                      ". Each reply reaches only one of the readers, so leave only one open."});
}

} // namespace serialglow::os
