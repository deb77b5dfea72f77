#pragma once

#include <QByteArray>
#include <QImage>
#include <QString>

namespace serialglow {

/// Replaces the file whole or not at all. Throws InputError with the path and the reason.
void saveFile(const QString& path, const QByteArray& content);
/// Throws as `saveFile` would, so that a long run is not wasted. Leaves the file as it is.
void requireWritable(const QString& path);
void savePng(const QString& path, const QImage& image);

} // namespace serialglow
