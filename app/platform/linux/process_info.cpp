#include "app/platform/linux/process_info.h"

#include <QDir>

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
    const QString name = read("comm").trimmed();
    return "process " + QString::number(id_) + (name.isEmpty() ? "" : " (" + name + ")");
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

bool ProcessInfo::hasOpen(const QString& path) const {
    std::error_code gone;
    for (std::filesystem::directory_iterator each(pathOf("fd").toStdString(), gone), end;
         !gone && each != end; each.increment(gone)) {
        std::error_code closed;
        if (std::filesystem::read_symlink(each->path(), closed) == path.toStdString())
            return true;
    }
    return false;
}

QString ProcessInfo::pathOf(const char* entry) const {
    return QString("/proc/%1/%2").arg(id_).arg(entry);
}

QByteArray ProcessInfo::read(const char* entry) const {
    QFile file(pathOf(entry));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QByteArray ProcessInfo::statusField(int index) const {
    const QByteArray fields = read("stat");
    return fields.mid(fields.lastIndexOf(')') + 2).split(' ').value(index);
}

} // namespace serialglow::os
