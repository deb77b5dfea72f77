#include "app/platform/linux/process_info.h"

#include <QDir>

#include <fcntl.h>
#include <filesystem>

namespace serialglow::os {
namespace {
// The fields of /proc/ID/stat that follow the command's name.
constexpr int stateField = 0;
constexpr int sessionField = 3;
constexpr int terminalField = 4;
} // namespace

std::vector<ProcessInfo> ProcessInfo::all() {
    std::vector<ProcessInfo> processes;
    for (const QString& id : QDir("/proc").entryList({"[0-9]*"}, QDir::Dirs))
        processes.emplace_back(id.toLongLong());
    return processes;
}

QString ProcessInfo::text() const {
    const QString program = name();
    return "process " + QString::number(id_) + (program.isEmpty() ? "" : " (" + program + ")");
}

bool ProcessInfo::hasEnded() const {
    const QByteArray state = statusField(stateField);
    return state.isEmpty() || state == "Z";
}

qint64 ProcessInfo::session() const {
    return statusField(sessionField).toLongLong();
}

quint64 ProcessInfo::terminal() const {
    return statusField(terminalField).toULongLong();
}

bool ProcessInfo::hasInEnvironment(const QString& variable) const {
    return read("environ").split('\0').contains(variable.toLocal8Bit());
}

std::vector<OpenFile> ProcessInfo::openDevices() const {
    std::vector<OpenFile> files;
    std::error_code gone;
    for (std::filesystem::directory_iterator each(pathOf("fd").toStdString(), gone), end;
         !gone && each != end; each.increment(gone)) {
        std::error_code closed;
        const QString path = QFile::decodeName(std::filesystem::read_symlink(each->path(), closed).c_str());
        if (!path.startsWith("/dev/"))
            continue;
        const QList<QByteArray> words =
            read("fdinfo/" + QString(each->path().filename().c_str())).simplified().split(' ');
        const auto field = [&](const char* name) {
            return words.contains(name) ? words.value(words.indexOf(name) + 1) : QByteArray();
        };
        files.push_back(
            {path, (field("flags:").toInt(nullptr, 8) & O_ACCMODE) != O_WRONLY, field("tty-index:")});
    }
    return files;
}

QString ProcessInfo::pathOf(const QString& entry) const {
    return QString("/proc/%1/%2").arg(id_).arg(entry);
}

QByteArray ProcessInfo::read(const QString& entry) const {
    QFile file(pathOf(entry));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QByteArray ProcessInfo::statusField(int index) const {
    const QByteArray fields = read("stat");
    return fields.mid(fields.lastIndexOf(')') + 2).split(' ').value(index);
}

} // namespace serialglow::os
