#include "app/toolchain/fence.h"

#include <QDir>

#include <algorithm>

namespace serialglow {

Fence::Fence(const QStringList& places) : isUp_(true), places_(places) {
    for (const QString& place : places)
        realPlaces_ << QFileInfo(place).canonicalFilePath();
    realPlaces_.removeAll(QString());
}

bool Fence::allows(const QString& path) const {
    if (!isUp_)
        return true;
    const QString real = QFileInfo(path).canonicalFilePath();
    return std::ranges::any_of(realPlaces_, [&](const QString& place) {
        return real == place || real.startsWith(place.endsWith('/') ? place : place + "/");
    });
}

QStringList Fence::namesIn(const QString& folder) const {
    QStringList names;
    for (const QString& place : places_) {
        if (const QFileInfo file(place); file.absolutePath() == QDir(folder).absolutePath())
            names << file.fileName();
    }
    return names;
}

} // namespace serialglow
