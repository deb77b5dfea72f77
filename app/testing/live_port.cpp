#include "app/testing/live_port.h"

#include "app/links/pty/pty_port.h"

namespace serialglow {
namespace {

LinkChoice privatePortIn(std::optional<QTemporaryDir>& folder) {
    if (!os::hasPtys())
        return TcpChoice{};
    if (!folder.emplace().isValid())
        throw LinkError("cannot make a folder for the port: " + folder->errorString());
    // Hosts name their lock files after the port alone, so it shares the folder's unique name.
    return PtyChoice{folder->filePath(QDir(folder->path()).dirName())};
}

} // namespace

LivePort::LivePort(const Settings& settings, const TestOptions& options)
    : choice_(options.link ? *options.link : privatePortIn(folder_)),
      forwarder_(*options.observer, [this](const SessionStatus& status) { notice(status); }),
      session_(settings, forwarder_) {
    session_.setUsualSpeed(options.speed);
    session_.setLink(openerOf(choice_, options.linkOptions));
    options.observer->onReady(settings, address(), TestObserver::Time::Real);
}

QString LivePort::url() const {
    const auto* tcp = std::get_if<TcpChoice>(&choice_);
    return tcp != nullptr ? urlOf(address(), tcp->protocol) : address();
}

bool LivePort::beginRun() {
    wasOpened_ = hasFinished_ = false;
    return runs_++ == 0;
}

void LivePort::notice(const SessionStatus& status) {
    if (!isCable() && status.link.state == LinkStatus::State::Connected && !std::exchange(wasOpened_, true))
        loop_.quit();
    if (status.playback == SessionStatus::Playback::Finished && !std::exchange(hasFinished_, true))
        loop_.quit();
}

} // namespace serialglow
