#include "app/files/path_allowlist.h"

#include <QDir>

#include <algorithm>

namespace serialglow {

QString foldedName(const QString& name) {
    return name.normalized(QString::NormalizationForm_C).toCaseFolded();
}

SharedHeaders::SharedHeaders(const QString& folder, const QStringList& names)
    : realFolder_(QDir(folder).canonicalPath()) {
    for (const QString& name : names)
        names_.insert(foldedName(name), name);
}

QString SharedHeaders::find(const QString& name) const {
    return names_.contains(foldedName(name), name) ? name : names_.value(foldedName(name));
}

bool SharedHeaders::contains(const QString& realPath) const {
    const QFileInfo file(realPath);
    return file.path() == realFolder_ && names_.contains(foldedName(file.fileName()), file.fileName());
}

PathAllowlist::PathAllowlist(const QStringList& places, SharedHeaders shared)
    : isActive_(true), places_(places), shared_(std::move(shared)) {
    for (const QString& place : places)
        realPlaces_ << QFileInfo(place).canonicalFilePath();
    realPlaces_.removeAll(QString());
}

bool PathAllowlist::allows(const QString& path) const {
    if (!isActive_)
        return true;
    const QString real = QFileInfo(path).canonicalFilePath();
    return shared_.contains(real) || std::ranges::any_of(realPlaces_, [&](const QString& place) {
               return real == place || real.startsWith(place.endsWith('/') ? place : place + "/");
           });
}

QStringList PathAllowlist::namesIn(const QString& folder) const {
    QStringList names;
    for (const QString& place : places_) {
        if (const QFileInfo file(place); file.absolutePath() == QDir(folder).absolutePath())
            names << file.fileName();
    }
    return names;
}

} // namespace serialglow
