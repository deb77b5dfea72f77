#include "app/links/firmware/firmware_link.h"

#include "app/files/program_file.h"

#include <QFileInfo>

namespace serialglow {

FirmwareLink::FirmwareLink(FirmwareChoice choice, LinkOwner& owner)
    : choice_(std::move(choice)), owner_(owner), loaded_(stampOfFile()), program_(loadProgram(choice_.path)),
      board_(std::make_unique<Board>(program_, choice_, owner.emulator())) {
    // A build writes its file in pieces.
    quiet_.setSingleShot(true);
    quiet_.setInterval(200ms);
    quiet_.callOnTimeout([this] { reloadIfChanged(); });
    QObject::connect(&watcher_, &QFileSystemWatcher::fileChanged, &quiet_, qOverload<>(&QTimer::start));
    QObject::connect(&watcher_, &QFileSystemWatcher::directoryChanged, &quiet_, [this] {
        if (!quiet_.isActive()) // A busy folder must not put the reload off for ever.
            quiet_.start();
    });
    watchFile();
}

FirmwareLink::FileStamp FirmwareLink::stampOfFile() const {
    const QFileInfo file(choice_.path);
    return {file.metadataChangeTime(), file.size()};
}

/// A build may replace the file, or remove its whole folder first, and a watch ends with what it watched.
void FirmwareLink::watchFile() {
    const QFileInfo file(choice_.path);
    QString folder = file.absolutePath();
    while (!QFileInfo::exists(folder) && folder != QFileInfo(folder).absolutePath())
        folder = QFileInfo(folder).absolutePath();
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty())
        watcher_.removePaths(watched);
    watcher_.addPath(folder);
    if (file.exists())
        watcher_.addPath(file.absoluteFilePath());
}

void FirmwareLink::reloadIfChanged() {
    watchFile();
    if (!QFileInfo(choice_.path).isFile() || std::exchange(loaded_, stampOfFile()) == stampOfFile())
        return;
    try {
        program_ = loadProgram(choice_.path);
        owner_.catchUp();
        owner_.notice("Reloaded " + QFileInfo(choice_.path).fileName());
        reset();
    } catch (const InputError& error) {
        owner_.notice(QString("%1. The last good program keeps running").arg(error.what()));
    }
    owner_.settle();
}

void FirmwareLink::reset() {
    try {
        board_ = std::make_unique<Board>(program_, choice_, owner_.emulator());
        // A display left in mid-frame would put the new run out of step.
        owner_.emulator().install(Settings(owner_.emulator().settings()));
    } catch (const LinkError& error) {
        owner_.notice(error.what());
    }
}

void FirmwareLink::setWiring(SwitchWiring wiring) {
    choice_.wiring = wiring;
    board_->buttons().setWiring(wiring);
}

LinkStatus FirmwareLink::status() const {
    if (board_->trouble().isEmpty())
        return {LinkStatus::State::Connected, choice_.path, {}};
    return {LinkStatus::State::Lost, choice_.path,
            board_->trouble() + "; a reset or a rebuild starts it again"};
}

std::optional<Duration> FirmwareLink::heartbeat() const {
    return board_->trouble().isEmpty() ? std::optional<Duration>(10ms) : std::nullopt;
}

} // namespace serialglow
