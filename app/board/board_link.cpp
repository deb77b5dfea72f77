#include "app/board/board_link.h"

#include "app/board/program_file.h"

#include <QFileInfo>

namespace serialglow {

BoardLink::BoardLink(FirmwareChoice choice, LinkOwner& owner)
    : choice_(std::move(choice)), owner_(owner), loaded_(stampsOfFiles()),
      board_(std::make_unique<Board>(loadProgram(choice_.path), choice_.board, owner.emulator())) {
    // A build writes its file in pieces.
    quiet_.setSingleShot(true);
    quiet_.setInterval(200ms);
    quiet_.callOnTimeout([this] { reloadIfChanged(); });
    QObject::connect(&watcher_, &QFileSystemWatcher::fileChanged, &quiet_, qOverload<>(&QTimer::start));
    QObject::connect(&watcher_, &QFileSystemWatcher::directoryChanged, &quiet_, [this] {
        if (!quiet_.isActive()) // A busy folder must not put the reload off for ever.
            quiet_.start();
    });
    watchFiles();
}

QStringList BoardLink::files() const {
    return QStringList(choice_.path) + eepromFilesBeside(choice_.path);
}

BoardLink::FileStamps BoardLink::stampsOfFiles() const {
    FileStamps stamps;
    for (const QString& path : files()) {
        const QFileInfo file(path);
        stamps.emplaceBack(file.metadataChangeTime(), file.size());
    }
    return stamps;
}

/// A build may replace a file, or remove its whole folder first, and a watch ends with what it watched.
void BoardLink::watchFiles() {
    QString folder = QFileInfo(choice_.path).absolutePath();
    while (!QFileInfo::exists(folder) && folder != QFileInfo(folder).absolutePath())
        folder = QFileInfo(folder).absolutePath();
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty())
        watcher_.removePaths(watched);
    watcher_.addPath(folder);
    for (const QString& path : files()) {
        if (QFileInfo::exists(path))
            watcher_.addPath(QFileInfo(path).absoluteFilePath());
    }
}

void BoardLink::reloadIfChanged() {
    watchFiles();
    const FileStamps stamps = stampsOfFiles();
    if (!QFileInfo(choice_.path).isFile() || std::exchange(loaded_, stamps) == stamps)
        return;
    try {
        const Program program = loadProgram(choice_.path);
        owner_.catchUp();
        owner_.notice("Reloaded " + QFileInfo(choice_.path).fileName());
        board_ = std::make_unique<Board>(program, choice_.board, owner_.emulator());
        // A display left in mid-frame would put the new run out of step.
        owner_.emulator().install(Settings(owner_.emulator().settings()));
    } catch (const InputError& error) {
        owner_.notice(QString("%1. The last good program keeps running").arg(error.what()));
    }
    owner_.settle();
}

void BoardLink::setWiring(SwitchWiring wiring) {
    choice_.board.wiring = wiring;
    board_->setWiring(wiring);
}

LinkStatus BoardLink::status() const {
    return {LinkStatus::State::Connected, choice_.path, {}, {leds_.begin(), leds_.end()}};
}

/// A program can have something due every microsecond. The screen does not need that.
std::optional<Instant> BoardLink::nextWake(std::optional<Instant> nextStop, double speed) const {
    constexpr auto shortestBeat = 10ms;
    const Instant nextBeat =
        owner_.emulator().now() + std::chrono::duration_cast<Duration>(shortestBeat * speed);
    return std::max(nextBeat, std::min(board_->restsUntil(), nextStop.value_or(Instant::max())));
}

} // namespace serialglow
