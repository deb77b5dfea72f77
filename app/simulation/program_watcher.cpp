#include "app/simulation/program_watcher.h"

#include "app/platform/file_access.h"

#include <QFileInfo>

namespace serialglow {

using namespace std::chrono_literals;

ProgramWatcher::ProgramWatcher(FirmwareChoice choice, Handler handler)
    : choice_(std::move(choice)), handler_(std::move(handler)) {
    // An editor or a build writes its file in pieces.
    quiet_.setSingleShot(true);
    quiet_.setInterval(200ms);
    quiet_.callOnTimeout([this] { openIfChanged(); });
    poll_.setInterval(10ms);
    poll_.callOnTimeout([this] { takeResult(); });
    QObject::connect(&watcher_, &QFileSystemWatcher::fileChanged, &quiet_, qOverload<>(&QTimer::start));
    QObject::connect(&watcher_, &QFileSystemWatcher::directoryChanged, &quiet_, [this] {
        if (!quiet_.isActive()) // A busy folder must not put the reload off for ever.
            quiet_.start();
    });
    if (os::watchingHoldsFolders()) {
        pollFiles_.callOnTimeout([this] { pollFiles(); });
        pollFiles_.start(quiet_.interval());
    }
    openIfChanged();
}

/// Opens the program once its files have stopped changing, because the build may still replace what it has
/// just written.
void ProgramWatcher::pollFiles() {
    if (!choice_.opened)
        return;
    const FileStamps now = choice_.opened->stamps.renewed();
    if (std::exchange(lastSeen_, now) == now && now != choice_.opened->stamps)
        openIfChanged();
}

/// A build may replace a file, or remove its whole folder first, and a watch ends with what it watched.
void ProgramWatcher::watchFiles() {
    if (pollFiles_.isActive())
        return;
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty())
        watcher_.removePaths(watched);
    if (const QStringList paths = choice_.opened->stamps.pathsToWatch(); !paths.isEmpty())
        watcher_.addPaths(paths);
}

void ProgramWatcher::openIfChanged() {
    if (result_.valid())
        return;
    if (choice_.opened) {
        watchFiles();
        if (!QFileInfo::exists(choice_.path) || !choice_.opened->stamps.haveChanged())
            return;
    }
    result_ = std::async(std::launch::async, [choice = choice_, this] { return choice.open(&isCancelled_); });
    poll_.start();
}

void ProgramWatcher::takeResult() {
    if (result_.wait_for(0s) != std::future_status::ready)
        return;
    poll_.stop();
    choice_.opened = result_.get();
    watchFiles();
    if (!pollFiles_.isActive())
        quiet_.start(); // It may have been saved again meanwhile.
    handler_(choice_.opened);
}

} // namespace serialglow
