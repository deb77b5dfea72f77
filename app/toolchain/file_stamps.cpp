#include "app/toolchain/file_stamps.h"

#include <QDir>

#include <algorithm>

namespace serialglow {

FileStamps::Stamps FileStamps::stampsOf(const QString& path) {
    const QFileInfo wanted(path);
    const QDir folder = wanted.dir();
    QStringList names{wanted.fileName()};
    if (!wanted.exists())
        names = folder.entryList(QDir::Files | QDir::Hidden, QDir::NoSort);
    Stamps stamps;
    for (const QString& name : names) {
        if (name.compare(wanted.fileName(), Qt::CaseInsensitive) != 0)
            continue;
        if (const QFileInfo file(folder, name); file.isFile())
            stamps[file.filePath()] = {file.metadataChangeTime(), file.size()};
    }
    return stamps;
}

void FileStamps::add(const QString& path) {
    if (const QString absolute = QFileInfo(path).absoluteFilePath(); isKept_ && !stamps_.contains(absolute))
        stamps_[absolute] = stampsOf(absolute);
}

bool FileStamps::haveChanged() const {
    return std::any_of(stamps_.keyBegin(), stamps_.keyEnd(),
                       [&](const QString& path) { return stampsOf(path) != stamps_[path]; });
}

QStringList FileStamps::pathsToWatch() const {
    QStringList paths;
    for (const QString& path : stamps_.keys()) {
        QString folder = QFileInfo(path).absolutePath();
        while (!QFileInfo::exists(folder) && folder != QFileInfo(folder).absolutePath())
            folder = QFileInfo(folder).absolutePath();
        paths << folder << stampsOf(path).keys();
    }
    paths.removeDuplicates();
    return paths;
}

} // namespace serialglow
