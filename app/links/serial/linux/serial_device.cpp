#include "app/links/serial/serial_device.h"
#include "app/platform/linux/descriptor.h"
#include "app/platform/linux/process_info.h"

#include <QDir>
#include <QLockFile>
#include <QSerialPort>
#include <QSocketNotifier>

#include <algorithm>
#include <linux/major.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

namespace serialglow::os {
namespace {

/// Sees only this user's processes.
QString processThatHasOpen(const QString& device) {
    for (const ProcessInfo& process : ProcessInfo::all()) {
        if (process.hasOpen(device))
            return process.text();
    }
    return {};
}

QString processThatLocked(QString path) {
    const QString name = "LCK.." + path.remove(0, path.startsWith("/dev/") ? 5 : 0).replace('/', '_');
    for (const char* folder : {"/var/lock/", "/run/lock/", "/tmp/"}) {
        QFile lock(folder + name);
        const qint64 id = lock.open(QIODevice::ReadOnly) ? lock.readLine().trimmed().toLongLong() : 0;
        if (id > 0)
            return ProcessInfo(id).text();
    }
    return {};
}

} // namespace

bool isPty(const QSerialPort& port) {
    struct stat device {};
    return ::fstat(port.handle(), &device) == 0 && major(device.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(device.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

bool hasHungUp(const QSerialPort& port) {
    pollfd device{port.handle(), 0, 0};
    return ::poll(&device, 1, 0) > 0;
}

std::unique_ptr<QObject> watchHangUp(const QSerialPort& port, const std::function<void()>& hungUp) {
    // From Qt 6.7.1 QSerialPort may report nothing at all.
    auto watch = std::make_unique<QSocketNotifier>(port.handle(), QSocketNotifier::Exception);
    QObject::connect(watch.get(), &QSocketNotifier::activated, [notifier = watch.get(), hungUp] {
        notifier->setEnabled(false);
        hungUp();
    });
    return watch;
}

bool isSomeonesTerminal(const QString& path) {
    struct stat device {};
    if (::stat(QFile::encodeName(path).constData(), &device) != 0 || !S_ISCHR(device.st_mode))
        return false;
    return std::ranges::any_of(
        ProcessInfo::all(), [&](const ProcessInfo& process) { return process.terminal() == device.st_rdev; });
}

QString whyPortIsDenied(const QString& path) {
    // Qt calls both cases a permission error.
    const QFileInfo device(path);
    if (::access(QFile::encodeName(path).constData(), R_OK | W_OK) != 0) {
        if (device.permission(QFile::ReadGroup | QFile::WriteGroup) && device.group() != "root")
            return QString("may not be opened by you: permission denied. Join its group with "
                           "'sudo usermod -aG %1 $USER', then log in again")
                .arg(device.group());
        return QString(
                   "may not be opened by you: permission denied. It belongs to %1, and no group gives access")
            .arg(device.owner());
    }
    QString user = processThatLocked(path);
    if (user.isEmpty())
        user = processThatHasOpen(device.canonicalFilePath());
    return QString("is in use by %1; close that program first")
        .arg(user.isEmpty() ? "another program" : user);
}

} // namespace serialglow::os
